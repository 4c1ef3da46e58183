using System.Security.Cryptography;
using System.Text;

namespace Congener.PrivatePostgres;

/// <summary>Makes a cluster in a folder of its own and renames it into place, so an interrupted attempt harms nothing.</summary>
internal static class ClusterCreation
{
    public const string UserName = "congener";

    private const string StagingPrefix = "creating-";

    public static async Task CreateAsync(ClusterFolder folder, Binaries binaries, bool durable, CancellationToken cancellation)
    {
        var staging = Directory.CreateDirectory(Path.Combine(folder.Home, $"{StagingPrefix}{Guid.NewGuid():N}")).FullName;
        try
        {
            var password = RandomNumberGenerator.GetHexString(48);
            WriteSecret(folder.PasswordFile, password);
            WriteSecret(Path.Combine(staging, "password"), password);
            using var account = await ServerAccount.ForAsync(staging, cancellation);

            // Key stretching protects guessable passwords. For 192 random bits it would only slow each connection.
            string[] authentication = binaries.Major >= 16
                ? ["--auth=scram-sha-256", "--set=scram_iterations=1"]
                : ["--auth=md5"];
            var initdb = account.Describe(binaries["initdb"],
            [
                $"--pgdata={Path.Combine(account.Folder, "cluster")}",
                $"--pwfile={Path.Combine(account.Folder, "password")}",
                $"--username={UserName}",
                "--encoding=UTF8",
                "--locale=C",
                "--data-checksums",
                .. authentication,
                .. durable ? Array.Empty<string>() : ["--no-sync"],
            ]);

            // A zone that is named in the cluster's settings would have to be installed wherever the store is opened.
            initdb.Environment["TZ"] = "UTC0";
            await Tool.RunAsync(initdb, cancellation);
            await Windows.PatientlyAsync(() => Directory.Move(Path.Combine(staging, "cluster"), folder.Cluster), cancellation);
        }
        finally
        {
            RemoveLeftovers(folder);
        }
    }

    public static void RemoveLeftovers(ClusterFolder folder)
    {
        foreach (var staging in Directory.GetDirectories(folder.Home, StagingPrefix + "*"))
        {
            try
            {
                Directory.Delete(staging, recursive: true);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // A killed command's initdb is still writing there. The next start removes it.
            }
        }
    }

    private static void WriteSecret(string path, string secret)
    {
        using var file = File.Create(path);
        Unix.SetMode(path, Unix.PrivateFile);
        file.Write(Encoding.ASCII.GetBytes(secret));
        file.Flush(flushToDisk: true);
    }
}
