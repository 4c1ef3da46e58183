using System.Diagnostics;
using Congener.Tests.Support;

namespace Congener.Benchmarks;

/// <summary>What the benchmarks share. Other work only adds time, so they take turns between sides and keep the least.</summary>
internal static class Measure
{
    /// <summary>The tool as users run it, with its own runtime settings.</summary>
    public static string Tool => Repository.PathOf("clients", "Cli", "bin", "Release", "net10.0", "congener.dll");

    public static double Seconds(Action work)
    {
        long started = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    /// <summary>Times a whole process, whose output is read and dropped.</summary>
    public static async Task<(double Seconds, string Error)> ProcessAsync(string program, IEnumerable<string> words)
    {
        long started = Stopwatch.GetTimestamp();
        var start = new ProcessStartInfo(program, words) { RedirectStandardOutput = true, RedirectStandardError = true };
        using var process = Process.Start(start)!;
        var error = process.StandardError.ReadToEndAsync();
        await process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
        await process.WaitForExitAsync();
        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        return process.ExitCode == 0
            ? (seconds, await error)
            : throw new InvalidOperationException($"{program} ended with status {process.ExitCode}: {await error}");
    }

    /// <summary>Prints a figure with its verdict, and returns that.</summary>
    public static bool Report(string figure, bool met)
    {
        Console.WriteLine($"{(met ? "met   " : "MISSED")}  {figure}");
        return met;
    }
}
