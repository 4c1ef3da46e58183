using System.Runtime.InteropServices;

namespace Congener.PrivatePostgres;

/// <summary>The cluster's own small command line, for the watcher and for whoever connects another tool.</summary>
public static class ClusterProgram
{
    /// <summary>A self-contained program must pass on the arguments that follow this one.</summary>
    public const string Verb = "private-postgres";

    public static async Task<int> RunAsync(string[] args)
    {
        try
        {
            switch (args)
            {
                case ["hold", var dataFolder]:
                    await using (var cluster = await PrivateCluster.OpenAsync(dataFolder))
                    {
                        Console.WriteLine(cluster.ConnectionString);
                        await Console.In.ReadLineAsync();
                    }

                    return 0;
                case ["release", { Length: > 0 } dataFolder]:
                    await Watcher.CleanUpAsync(new ClusterFolder(dataFolder));
                    return 0;
                default:
                    Console.Error.WriteLine("hold FOLDER      open the store, print its connection string, close it on Enter");
                    Console.Error.WriteLine("release FOLDER   stop the store unless a command is using it");
                    return 2;
            }
        }
        catch (Exception error) when (error is StoreUnavailableException or IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine(error.Message);
            return 3;
        }
    }

    /// <summary>What starts it. A self-contained program has the runtime in its own folder, and no dotnet to call.</summary>
    internal static string[] Command()
    {
        var runtime = RuntimeEnvironment.GetRuntimeDirectory();
        return Path.GetRelativePath(AppContext.BaseDirectory, runtime) == "."
            ? [Environment.ProcessPath!, Verb]
            : [Tool.In(Path.GetFullPath("../../..", runtime), "dotnet"), typeof(ClusterProgram).Assembly.Location];
    }
}
