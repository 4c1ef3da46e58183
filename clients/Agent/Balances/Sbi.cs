using System.Text.RegularExpressions;
using Congener.Agent.Devices;

namespace Congener.Agent.Balances;

/// <summary>Commands follow an escape. A reading stands in fixed columns, and has no unit until it is stable.</summary>
internal sealed partial class Sbi : BalanceProtocol
{
    public override string UsualFraming => "8O1";

    internal override async Task<string> SerialAsync(DeviceLine line, CancellationToken cancel)
    {
        await line.SendAsync("\ex2_\r\n", cancel);
        var answer = await line.ReadAsync(text => !Reading().IsMatch(text), cancel);
        return answer.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [not ("Stat" or "Err"), ..] and [.., var serial]
            && serial.Any(char.IsAsciiDigit)
            ? serial
            : throw new DeviceException($"The balance gave no serial number: {DeviceLine.Quote(answer)}. Does it speak SBI?");
    }

    internal override Task TareAsync(DeviceLine line, CancellationToken cancel) => line.SendAsync("\eT\r\n", cancel);

    internal override async Task<Weight?> ReadAsync(DeviceLine line, CancellationToken cancel)
    {
        await line.SendAsync("\eP\r\n", cancel);
        var answer = await line.ReadAsync(_ => true, cancel);
        if (Reading().Match(answer) is { Success: true, Groups: var fields })
        {
            var value = fields["sign"].Value.Trim() + fields["value"].Value.Trim();
            return fields["unit"].Value.Trim() is { Length: > 0 } unit ? WeightOf(value, unit, answer) : null;
        }

        throw answer.Split(' ', StringSplitOptions.RemoveEmptyEntries)[^1] switch
        {
            "High" or "H" => Overloaded(),
            "Low" or "L" => Underloaded(),
            "OFF" => new DeviceException("The balance is switched off."),
            _ => Unusable(answer),
        };
    }

    // The identifier, net or gross, is absent in the short form. A lost character shifts the columns and so is noticed.
    [GeneratedRegex(@"^(?:[NG] {5})?(?<sign>[-+ ]) (?=[ 0-9.]{7}[0-9] )(?<value>.{8}) (?<unit>.{3})$")]
    private static partial Regex Reading();
}
