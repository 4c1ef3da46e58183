using Congener.PrivatePostgres;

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
        case ["release", var dataFolder]:
            await Watcher.CleanUpAsync(new ClusterFolder(dataFolder));
            return 0;
        default:
            Console.Error.WriteLine("hold FOLDER      open the store, print its connection string, and close it on Enter");
            Console.Error.WriteLine("release FOLDER   stop the store unless a command is using it");
            return 2;
    }
}
catch (Exception error) when (error is StoreUnavailableException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(error.Message);
    return 3;
}
