using Congener.Agent.Devices;

namespace Congener.Agent.Balances;

/// <summary>Commands and replies are words between spaces. A reply repeats its command, then gives a status.</summary>
internal sealed class MtSics : BalanceProtocol
{
    public override string UsualFraming => "8N1";

    internal override async Task<string> SerialAsync(DeviceLine line, CancellationToken cancel) =>
        await AskAsync(line, "I4", cancel) is var answer && Words(answer) is ["I4", "A", .. var serial]
        && string.Join(' ', serial).Trim('"', ' ') is { Length: > 0 } number
            ? number
            : throw new DeviceException($"The balance gave no serial number: {DeviceLine.Quote(answer)}. Does it speak MT-SICS?");

    internal override async Task TareAsync(DeviceLine line, CancellationToken cancel) =>
        Parse(await AskAsync(line, "T", cancel), "T");

    internal override async Task<Weight?> ReadAsync(DeviceLine line, CancellationToken cancel) =>
        Parse(await AskAsync(line, "S", cancel), "S");

    private static Weight? Parse(string answer, string command) => Words(answer) switch
    {
        ["ES" or "ET" or "EL"] or [_, "L"] =>
            throw new DeviceException($"The balance refuses the command {command}: {DeviceLine.Quote(answer)}."),
        [var echo, ..] when echo != command => throw Unusable(answer),
        [_, "S", var value, var unit] => WeightOf(value, unit, answer),
        [_, "I"] or [_, "D", ..] => null,
        [_, "+"] => throw Overloaded(),
        [_, "-"] => throw Underloaded(),
        _ => throw Unusable(answer),
    };

    // A balance announces its serial number unasked when it is switched on.
    private static async Task<string> AskAsync(DeviceLine line, string command, CancellationToken cancel)
    {
        await line.SendAsync(command + "\r\n", cancel);
        return await line.ReadAsync(answer => command == "I4" || Words(answer) is not ["I4", ..], cancel);
    }

    private static string[] Words(string answer) => answer.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
