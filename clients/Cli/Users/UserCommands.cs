using System.CommandLine;
using Congener.Cli.Common;
using Congener.Cli.Records;
using Congener.Compliance.V1;
using Congener.Metrology;
using Google.Protobuf.WellKnownTypes;

namespace Congener.Cli.Users;

internal delegate Task<ExitStatus> UserWork(UserService.UserServiceClient users);

/// <summary>What the verbs for users and keys share.</summary>
internal static class UserCommands
{
    public const string ShownOnce = "Keep the key: it is not shown again.";

    public static Option<string> Reason { get; } = new("--reason") { Description = "Why, for the audit trail." };

    public static Option<string> Label { get; } = new("--label") { Description = "Where the key will be used." };

    public static Option<string> Expires { get; } = new("--expires")
    {
        Description = "The day, in UTC, from which the key no longer works. By default it does not expire.",
        HelpName = "YYYY-MM-DD",
    };

    /// <summary>A verb that can also work on a deployed store itself, which is how a lab gets its first admin.</summary>
    /// <param name="prepare">Reads the arguments, so that a mistake in them is refused before a store is opened.</param>
    public static Command Define(
        string name, string summary, string example, Symbol[] symbols, Func<Call, UserWork> prepare) =>
        Verb.Define(name, summary, example, [.. symbols, StoreOption.Option], async call =>
        {
            var run = prepare(call);
            await using var connection = StoreOption.ConnectionString(call, serverWillDo: true) is { } store
                ? await Connection.OpenUsersAsync(call, store)
                : await Connection.OpenAsync(call);
            return await run(connection.Client.Users);
        });

    public static KeyTerms Terms(Call call) => new()
    {
        Label = call.Get(Label) ?? "",
        ExpireTime = call.Get(Expires) is not { } text ? null
            : LabDate.Parse(text)?.ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc).ToTimestamp()
                ?? throw new BadInputException("--expires is a date such as 2030-12-31."),
    };
}
