using System.ComponentModel;
using System.Diagnostics;

namespace Congener.Tests.Support;

internal static class Docker
{
    /// <summary>Whether an engine for Linux containers answers within a few seconds; the client alone is not enough.</summary>
    public static bool Answers { get; } = Ask();

    private static bool Ask()
    {
        try
        {
            using var client = Process.Start(new ProcessStartInfo("docker", ["version", "--format", "{{.Server.Os}}"])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
            if (!client.WaitForExit(TimeSpan.FromSeconds(5)))
            {
                client.Kill();
                return false;
            }

            return client.StandardOutput.ReadToEnd().Trim() == "linux";
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
