using Congener.Integration.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;

namespace Congener.Documents.Plots;

/// <summary>A trace with its peaks and their baselines, scaled for the small peaks, above a strip that shows it whole.</summary>
public static class ChromatogramPlot
{
    private const double TitleSize = 13, LabelSize = 9.5, LabelPitch = 11.5, LabelReach = 45, LeaderHeight = 14, StripHeight = 56;
    private const int LongestLabel = 34, MostLabelsTried = 300;

    // The scale takes in peaks up to this many times the height of a small one; the rest run off the top.
    private const double TallestOverSmall = 25;

    private static readonly Colour Trace = new(0x15, 0x3E, 0x75);
    private static readonly Colour Baseline = new(0xD9, 0x5F, 0x02);
    private static readonly Colour Unsound = new(0xF6, 0xC1, 0xC1);
    private static readonly Colour[] Fills = [new(0xC9, 0xDE, 0xF4), new(0xCB, 0xE9, 0xDA)];

    /// <param name="language">"en" or "ru".</param>
    /// <param name="height">Of the main frame; the title, labels and strip add to it.</param>
    /// <param name="parts">Of a fit. They take the place of the drop lines of the peaks that they share out.</param>
    /// <param name="ceiling">The signal at the top of the main frame, in place of what suits the small peaks.</param>
    public static Drawing Draw(
        Signal signal, IReadOnlyList<Peak> peaks, string title, string unit,
        string language = "en", double width = 1100, double height = 340, IReadOnlyList<FittedPart>? parts = null,
        double? ceiling = null)
    {
        var russian = language == "ru";
        var time = new Axis(signal.StartS / 60, signal.EndS / 60, Frame.LeftMargin, width - 18);
        var shown = peaks.Where(peak => peak.RetentionMin >= time.Min && peak.RetentionMin <= time.Max)
            .OrderBy(peak => peak.RetentionMin).ToArray();
        var labels = Labels(shown, time, language);
        var longestLabel = labels.Select(label => label.Text.Length).DefaultIfEmpty().Max();
        var top = 34 + LeaderHeight + (longestLabel * LabelSize * Label.CharacterWidth);
        var (lowest, highest) = (signal.Values.Min(), signal.Values.Max());
        var (low, high) = ceiling is { } given ? (lowest, given) : SmallPeakRange(signal, shown);
        var main = new Frame(time, Padded(low, high, top + height, top));
        var cropped = highest > main.Y.Max || lowest < main.Y.Min;
        var (xTitle, yTitle) = russian ? ("Время, мин", "Сигнал") : ("Time, min", "Signal");

        var room = (int)((time.MaxAt - time.MinAt) / (TitleSize * Label.CharacterWidth));
        var fittedTitle = title.Length > room ? "…" + title[^(room - 1)..] : title;
        List<Shape> shapes = [new Label(fittedTitle, new(time.MinAt, 22), TitleSize, Colour.Ink)];
        shapes.AddRange(main.Scales(cropped ? null : xTitle, unit.Length > 0 ? $"{yTitle}, {unit}" : yTitle, language));
        shapes.AddRange(labels.SelectMany(label => Pointing(label, main, signal)));
        Peak[] summed =
            [.. shown.Where(peak => !peak.Fitted && (peak.Compound.Length > 0 || !FittedParts.Replace(parts ?? [], peak)))];
        shapes.AddRange(Areas(signal, summed, main));
        shapes.AddRange(FittedParts.Draw(parts ?? [], main));
        shapes.AddRange(main.Line(Outline(signal, main, 0, signal.Values.Length - 1), Trace, 0.9));
        shapes.AddRange(summed.SelectMany(peak => Limits(signal, peak, main)));
        shapes.AddRange(shown.Any(peak => peak.Fitted) ? [FittedParts.Legend(russian, new(time.MaxAt, top + 12))] : []);
        if (!cropped)
        {
            return new Drawing(width, main.Bottom + Frame.BottomMargin, shapes);
        }

        var strip = new Frame(time, Padded(lowest, highest, main.Bottom + 12 + StripHeight, main.Bottom + 12));
        shapes.AddRange(strip.Scales(xTitle, russian ? "Целиком" : "Whole", language));
        shapes.AddRange(strip.Line(Outline(signal, strip, 0, signal.Values.Length - 1), Trace, 0.9));
        return new Drawing(width, strip.Bottom + Frame.BottomMargin, shapes);
    }

    private static Axis Padded(double low, double high, double bottom, double top)
    {
        var span = high - low > 1e-9 * Math.Abs(high) ? high - low : Math.Max(1, 1e-3 * Math.Abs(high));
        return new Axis(low - (0.05 * span), low + (1.08 * span), bottom, top);
    }

    // Most of the trace and all the small peaks; a deep dip may leave at the bottom, as a solvent does at the top.
    private static (double Low, double High) SmallPeakRange(Signal signal, Peak[] peaks)
    {
        var stride = 1 + (signal.Values.Length / 20_000);
        double[] sorted = [.. signal.Values.Where((_, i) => i % stride == 0).Order()];
        if (peaks.Length == 0)
        {
            return (signal.Values.Min(), signal.Values.Max());
        }

        var floor = sorted[sorted.Length / 50];
        double[] rises = [.. peaks.Select(peak => ApexOf(signal, peak) - floor).Order()];
        var small = rises[rises.Length / 4];
        var span = Math.Max(rises.LastOrDefault(rise => rise <= TallestOverSmall * small), sorted[sorted.Length * 3 / 4] - floor);
        return (Math.Max(signal.Values.Min(), floor - (span / 4)), floor + span);
    }

    private static List<PeakLabel> Labels(Peak[] peaks, Axis time, string language)
    {
        var ranked = peaks.OrderByDescending(peak => peak.Compound.Length > 0 || peak.Defect.Length > 0)
            .ThenByDescending(peak => peak.Area).Take(MostLabelsTried).ToList();
        var places = LabelRow.Place(
            [.. ranked.Select(peak => time.Place(peak.RetentionMin))], LabelPitch, LabelReach, time.MinAt, time.MaxAt);
        return [.. ranked.Zip(places).Where(pair => pair.Second is not null).Select(pair =>
        {
            var peak = pair.First;
            var name = language == "ru" ? CompoundCatalogue.Find(peak.Compound)?.NameRu ?? peak.Compound : peak.Compound;
            var mark = peak.Defect.Length > 0 ? " (!)" : peak.Fitted ? " *" : "";
            var text = $"{Axis.Text(peak.RetentionMin, "F2", language)}{mark} {name}".TrimEnd();
            return new PeakLabel(peak, text.Length > LongestLabel ? text[..(LongestLabel - 1)] + "…" : text, pair.Second!.Value);
        })];
    }

    private static Shape[] Pointing(PeakLabel label, Frame frame, Signal signal)
    {
        var apex = frame.At(label.Peak.RetentionMin, ApexOf(signal, label.Peak));
        var foot = frame.Top - LeaderHeight;
        Point[] leader =
            [new(apex.X, Math.Clamp(apex.Y - 4, frame.Top, frame.Bottom)), new(apex.X, frame.Top), new(label.X, foot + 2)];
        var colour = label.Peak.Defect.Length > 0 ? Colour.Alert : Colour.Ink;
        return
        [
            new Polyline(leader, Colour.Faint, 0.6),
            new Label(label.Text, new(label.X + (LabelSize * 0.36), foot), LabelSize, colour, Upwards: true),
        ];
    }

    // Neighbours differ in colour, and a rider is painted over the peak that carries it.
    private static IEnumerable<Shape> Areas(Signal signal, Peak[] peaks, Frame frame) => peaks
        .Select((peak, n) => (Peak: peak, Fill: peak.Defect.Length > 0 ? Unsound : Fills[n % Fills.Length]))
        .Where(area => area.Peak.Baseline.Count > 1).OrderBy(area => area.Peak.Type == PeakType.Rider)
        .Select(area => frame.Area(
            [
                .. Outline(signal, frame, IndexAt(signal, area.Peak.StartMin), IndexAt(signal, area.Peak.EndMin)),
                .. BaselineOf(area.Peak, frame).Reverse(),
            ],
            area.Fill));

    // The baseline, and at each end a drop line from the trace that goes on as a short tick.
    private static IEnumerable<Shape> Limits(Signal signal, Peak peak, Frame frame)
    {
        var line = BaselineOf(peak, frame);
        Point[] Drop(Point end, double minutes) =>
        [
            end with { Y = Math.Min(end.Y, frame.Y.Place(signal.Values[IndexAt(signal, minutes)])) },
            end with { Y = end.Y + 4 },
        ];
        Point[][] lines = line.Length > 1 ? [line, Drop(line[0], peak.StartMin), Drop(line[^1], peak.EndMin)] : [];
        return lines.SelectMany(points => frame.Line(points, Baseline, 0.9));
    }

    private static Point[] BaselineOf(Peak peak, Frame frame) =>
        [.. peak.Baseline.Select(point => frame.At(Math.Clamp(point.TimeMin, frame.X.Min, frame.X.Max), point.Signal))];

    // The lowest and highest reading of each half point of width, so that no spike is lost however long the trace.
    private static List<Point> Outline(Signal signal, Frame frame, int from, int to)
    {
        var y = signal.Values;
        var bucket = Math.Max(1, (int)(y.Length / (2 * (frame.Right - frame.Left))));
        var indices = new List<int> { from };
        for (var start = from; start <= to; start += bucket)
        {
            var (low, high) = (start, start);
            for (var i = start; i <= Math.Min(to, start + bucket - 1); i++)
            {
                (low, high) = (y[i] < y[low] ? i : low, y[i] > y[high] ? i : high);
            }

            indices.AddRange(Math.Min(low, high), Math.Max(low, high));
        }

        return [.. indices.Append(to).Distinct().Select(i => frame.At(signal.TimeS(i) / 60, y[i]))];
    }

    private static double ApexOf(Signal signal, Peak peak) => signal.Values[IndexAt(signal, peak.RetentionMin)];

    private static int IndexAt(Signal signal, double minutes) => signal.NearestIndex(minutes * 60);

    private sealed record PeakLabel(Peak Peak, string Text, double X);
}
