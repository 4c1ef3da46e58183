using System.CommandLine;
using Congener.Agent.Balances;
using Congener.Cli.Common;

namespace Congener.Cli.Hardware;

internal static class BalanceOptions
{
    public static Option<string> Protocol() => new Option<string>("--protocol")
    {
        Description = "mt-sics for Mettler Toledo, sbi for Sartorius.",
        DefaultValueFactory = _ => "mt-sics",
    }.OneOf("mt-sics", "sbi");

    public static BalanceProtocol ProtocolOf(Call call, Option<string> option) =>
        call.Get(option) == "sbi" ? BalanceProtocol.Sbi : BalanceProtocol.MtSics;

    /// <summary>What the person at the bench types; null at the end of the input.</summary>
    public static async Task<string?> TypedAsync(Call call) =>
        (await Task.Run(Console.In.ReadLine, call.Cancel).WaitAsync(call.Cancel))?.Trim().ToLowerInvariant();
}
