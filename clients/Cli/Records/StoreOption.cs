using System.CommandLine;
using Congener.Cli.Common;
using Congener.Metrology;
using Congener.Standalone;

namespace Congener.Cli.Records;

/// <summary>Which store a verb works on when it goes to the database itself and not through the services.</summary>
internal static class StoreOption
{
    public static Option<string> Option { get; } = new("--store")
    {
        Description = "Work on a deployment's PostgreSQL itself, as its owner and with no key. Also CONGENER_STORE.",
        HelpName = "CONNECTION",
    };

    /// <summary>Whether the caller named a server and no database.</summary>
    public static bool IsRemote(Call call) => ConnectionString(call) is null && call.Server is not null;

    /// <param name="create">Makes an empty store where there is none. Otherwise a mistyped folder is refused.</param>
    public static Task<StoreHost> OpenAsync(Call call, bool create = false)
    {
        if (ConnectionString(call) is { } connection)
        {
            return StoreHost.OpenAsync(connection, create, call.Cancel);
        }

        if (call.Server is not null)
        {
            throw new BadInputException(
                "This works on a whole store, which no server hands out. Give --store with its connection string, or --data.");
        }

        var folder = Connection.DataFolderOf(call);
        return create || StoreHost.IsIn(folder)
            ? StoreHost.OpenFolderAsync(folder, call.Say, call.Cancel)
            : throw new BadInputException($"There is no store in '{folder}'.");
    }

    /// <summary>
    /// Null where the caller means a server or a data folder. A flag beats a variable, and what the other verbs use beats a
    /// variable that is meant for the services.
    /// </summary>
    /// <param name="serverWillDo">Whether CONGENER_SERVER can serve this verb too.</param>
    public static string? ConnectionString(Call call, bool serverWillDo = false)
    {
        var otherFlag = new[] { CommonOptions.Data, CommonOptions.Server, CommonOptions.Key }
            .Any(flag => call.Get(flag) is not null);
        if (call.Get(Option) is { } given)
        {
            return otherFlag ? throw new BadInputException("--store goes with none of --server, --data and --key.") : given;
        }

        return otherFlag || Connection.Variable("CONGENER_DATA") is not null || (serverWillDo && call.Server is not null)
            ? null
            : Connection.Variable("CONGENER_STORE");
    }
}
