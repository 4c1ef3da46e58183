using System.Diagnostics;
using System.Globalization;

namespace Congener.Cli.Common;

/// <summary>
/// Counts long work off on standard error: in place on a terminal, and now and then in a log. Short work shows nothing.
/// </summary>
internal sealed class ProgressLine(TextWriter error) : IDisposable
{
    private readonly bool inPlace = error == Console.Error && !Console.IsErrorRedirected;
    private readonly Stopwatch quiet = Stopwatch.StartNew();
    private readonly Lock writing = new();
    private int width;

    public void Show(string what, int done, int total)
    {
        lock (writing)
        {
            if (quiet.Elapsed.TotalSeconds < (inPlace ? 0.2 : 2))
            {
                return;
            }

            var line = string.Create(CultureInfo.InvariantCulture, $"{what}: {done} of {total}");
            error.Write(inPlace ? "\r" + line.PadRight(width) : line + error.NewLine);
            width = inPlace ? Math.Max(width, line.Length) : 0;
            quiet.Restart();
        }
    }

    public void Dispose() => error.Write(width > 0 ? $"\r{new string(' ', width)}\r" : "");
}
