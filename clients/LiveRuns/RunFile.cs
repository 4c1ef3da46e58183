using System.Globalization;
using System.Text;
using static System.FormattableString;

namespace Congener.LiveRuns;

/// <summary>
/// A run that Congener recorded or simulated, as text. It is written line by line, so a recording that is cut off can be closed
/// later, and it carries its own marks, so they go wherever the file goes.
/// </summary>
/// <param name="IntervalS">Reading i was taken i times this after the start.</param>
public sealed record RunFile(string Id, DateTimeOffset Started, double IntervalS)
{
    public const string SignalUnit = "mV";

    /// <summary>Keeps a file within the 64 MiB that a server takes: over two hours at 200 Hz.</summary>
    public const int MostPoints = 1_500_000;

    private const string Title = "# Congener run";
    private const string Headings = "time_s,signal_" + SignalUnit;
    private const int MostMarks = 20, LongestNote = 500;

    public string SampleName { get; init; } = "";

    /// <summary>The meter, as it names itself.</summary>
    public string Source { get; init; } = "";

    public bool Simulated { get; init; }

    public IReadOnlyList<double> Values { get; init; } = [];

    /// <summary>What went wrong while recording.</summary>
    public IReadOnlyList<string> Marks { get; init; } = [];

    /// <summary>Whether the last line is there and agrees with the count of readings.</summary>
    public bool Complete { get; init; }

    public static bool Recognises(ReadOnlySpan<byte> bytes) => WithoutByteOrderMark(bytes).StartsWith("# Congener run"u8);

    public static string MarkLine(string mark) => Note("mark", mark);

    public static string EndLine(int points) => Invariant($"# end: {points}\n");

    /// <summary>Reads the whole lines of a file that <see cref="Recognises"/> accepts.</summary>
    /// <exception cref="FormatException">A line is damaged, out of place or missing.</exception>
    public static RunFile Read(ReadOnlySpan<byte> bytes)
    {
        var (notes, marks, values) = (new Dictionary<string, string>(), new List<string>(), new List<double>());
        var text = WithoutByteOrderMark(bytes[..(bytes.LastIndexOf((byte)'\n') + 1)]);
        var (number, intervalS) = (0, double.NaN);
        foreach (var range in text.Split((byte)'\n'))
        {
            number++;
            var line = text[range].TrimEnd((byte)'\r');
            if (line is [] or [(byte)'#' or (byte)'t', ..])
            {
                switch (Encoding.UTF8.GetString(line).Split(": ", 2))
                {
                    case ["# mark", var mark] when marks.Count < MostMarks:
                        marks.Add(Brief(mark));
                        break;
                    case ["# interval_s", var given]:
                        _ = double.TryParse(given, NumberStyles.Float, CultureInfo.InvariantCulture, out intervalS);
                        break;
                    case [['#', ' ', .. var key], var value]:
                        notes[key] = Brief(value);
                        break;
                }
            }
            else
            {
                values.Add(Reading(line, values.Count * intervalS, intervalS)
                    ?? throw new FormatException(Invariant($"line {number} is not the next reading of the run.")));
            }
        }

        var started = DateTimeOffset.TryParse(notes.GetValueOrDefault("started"), CultureInfo.InvariantCulture, out var time);
        return started && intervalS > 0 && notes.TryGetValue("id", out var id)
            ? new RunFile(id, time, intervalS)
            {
                SampleName = notes.GetValueOrDefault("sample", ""),
                Source = notes.GetValueOrDefault("source", ""),
                Simulated = notes.GetValueOrDefault("simulated") != "no",
                Values = values,
                Marks = marks,
                Complete = notes.GetValueOrDefault("end") == values.Count.ToString(CultureInfo.InvariantCulture),
            }
            : throw new FormatException("the run's header lacks its id, start or interval.");
    }

    /// <summary>Everything before the first reading.</summary>
    public string Header() => string.Concat(
        Title + "\n",
        Note("id", Id),
        Note("sample", SampleName),
        Note("source", Source),
        Note("started", Started.ToString("O", CultureInfo.InvariantCulture)),
        Note("interval_s", IntervalS.ToString("R", CultureInfo.InvariantCulture)),
        Note("simulated", Simulated ? "yes" : "no"),
        Headings + "\n");

    /// <summary>A meter gives nine digits, so ten lose nothing.</summary>
    public string Lines(int firstPoint, IEnumerable<double> values) =>
        string.Concat(values.Select((value, i) => Invariant($"{(firstPoint + i) * IntervalS:0.######},{value:G10}\n")));

    public byte[] ToBytes() =>
        Encoding.UTF8.GetBytes(string.Concat([Header(), Lines(0, Values), .. Marks.Select(MarkLine), EndLine(Values.Count)]));

    private static double? Reading(ReadOnlySpan<byte> line, double expectedS, double intervalS) =>
        line.IndexOf((byte)',') is > 0 and var comma
        && double.TryParse(line[..comma], NumberStyles.Float, CultureInfo.InvariantCulture, out var timeS)
        && Math.Abs(timeS - expectedS) < intervalS / 2
        && double.TryParse(line[(comma + 1)..], NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            ? value
            : null;

    private static string Note(string key, string text) => text.Length > 0 ? $"# {key}: {Brief(text)}\n" : "";

    private static string Brief(string text) =>
        string.Concat(text.Take(LongestNote).Select(letter => char.IsControl(letter) ? ' ' : letter));

    private static ReadOnlySpan<byte> WithoutByteOrderMark(ReadOnlySpan<byte> bytes) =>
        bytes is [0xEF, 0xBB, 0xBF, .. var rest] ? rest : bytes;
}
