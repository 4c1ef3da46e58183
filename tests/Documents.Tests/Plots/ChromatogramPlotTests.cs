using System.Xml.Linq;
using Congener.Documents.Plots;
using Congener.Integration.V1;
using Congener.Metrology;
using SkiaSharp;

namespace Congener.Documents.Tests.Plots;

public sealed class ChromatogramPlotTests
{
    [Fact]
    public void Small_peaks_fill_the_frame_beside_a_solvent_ten_thousand_times_as_tall()
    {
        var areas = Plot([(2, 1), (3, 10_000), (5, 2), (7, 1.5)]).Shapes.OfType<Polygon>().ToList();
        Assert.Equal(4, areas.Count);
        Assert.All(areas, area =>
            Assert.InRange(area.Points.Max(point => point.Y) - area.Points.Min(point => point.Y), 100, 340));
    }

    [Fact]
    public void Labels_of_crowded_peaks_keep_apart_and_everything_stays_on_the_page()
    {
        var random = new Random(3);
        var drawing = Plot(
            [.. Enumerable.Range(0, 300).Select(_ => (Math.Pow(random.NextDouble(), 3) * 9.9, 1 + random.NextDouble()))]);
        var places = drawing.Shapes.OfType<Label>().Where(label => label.Upwards && char.IsDigit(label.Text[0]))
            .OrderBy(label => label.At.X).ToList();
        Assert.InRange(places.Count, 40, 100);
        Assert.All(places.Zip(places.Skip(1)), pair => Assert.True(pair.Second.At.X - pair.First.At.X >= pair.First.Size));
        Assert.All(drawing.Shapes.OfType<Polyline>().SelectMany(line => line.Points), point =>
            Assert.True(point.X >= 0 && point.X <= drawing.Width && point.Y >= 0 && point.Y <= drawing.Height));
    }

    [Fact]
    public void A_spike_survives_the_thinning_of_a_long_trace()
    {
        var values = new double[500_000];
        values[123_457] = 1;
        var trace = ChromatogramPlot.Draw(new Signal(0, 0.01, values), [], "", "")
            .Shapes.OfType<Polyline>().MaxBy(line => line.Points.Count)!;
        Assert.InRange(trace.Points.Count, 100, 5000);
        Assert.InRange(trace.Points.Max(point => point.Y) - trace.Points.Min(point => point.Y), 280, 340);
    }

    [Fact]
    public void A_flat_trace_has_a_scale() =>
        Assert.DoesNotContain("NaN", SvgRenderer.Render(ChromatogramPlot.Draw(new Signal(0, 1, [5, 5, 5]), [], "", "")));

    [Fact]
    public void Users_text_stays_text_in_the_SVG()
    {
        var svg = XElement.Parse(SvgRenderer.Render(Plot([(2, 1)], title: "<b>A & \"B\"</b>\u0001")));
        Assert.Contains("<b>A & \"B\"</b> ", svg.Elements().Select(element => element.Value));
    }

    [Fact]
    public void In_Russian_the_names_titles_and_decimal_marks_are_Russian()
    {
        var texts = Plot([(2.5, 1)], compound: "methanol", language: "ru")
            .Shapes.OfType<Label>().Select(label => label.Text).ToList();
        Assert.Contains("2,50 метанол", texts);
        Assert.Contains("Время, мин", texts);
    }

    [Fact]
    public void The_PNG_draws_Cyrillic_letters_and_not_empty_boxes()
    {
        static byte[] Letter(string text) =>
            PngRenderer.Render(new Drawing(20, 20, [new Label(text, new(2, 16), 14, Colour.Ink)]), 2);
        Assert.NotEqual(Letter("Ж"), Letter("Ю"));
        using var picture = SKBitmap.Decode(Letter("Ж"));
        Assert.Equal((40, 40), (picture.Width, picture.Height));
    }

    [Fact]
    public void Stacked_drawings_follow_each_other()
    {
        var one = new Drawing(10, 30, [new Label("a", new(1, 2), 5, Colour.Ink)]);
        var stack = Drawing.Stack([one, one]);
        Assert.Equal((60, 32), (stack.Height, ((Label)stack.Shapes[1]).At.Y));
    }

    [Theory]
    [InlineData(0, 10, "0 2 4 6 8 10")]
    [InlineData(-0.013, 0.031, "−0.01 0 0.01 0.02 0.03")]
    [InlineData(0, 4.2e8, "0 1e8 2e8 3e8 4e8")]
    public void Ticks_are_round_numbers(double min, double max, string expected) =>
        Assert.Equal(expected, string.Join(' ', new Axis(min, max, 0, 300).Ticks(50, "en").Select(tick => tick.Text)));

    private static Drawing Plot(
        (double Min, double Height)[] peaks, string title = "run", string compound = "", string language = "en")
    {
        var values = Enumerable.Range(0, 3001)
            .Select(i => peaks.Sum(peak => peak.Height * Math.Exp(-Math.Pow(((i / 300.0) - peak.Min) / 0.02, 2))));
        var table = peaks.Select(peak => new Peak
        {
            RetentionMin = peak.Min,
            Area = peak.Height,
            StartMin = peak.Min - 0.1,
            EndMin = peak.Min + 0.1,
            Compound = compound,
            Baseline = { new BaselinePoint { TimeMin = peak.Min - 0.1 }, new BaselinePoint { TimeMin = peak.Min + 0.1 } },
        });
        return ChromatogramPlot.Draw(new Signal(0, 0.2, [.. values]), [.. table], title, "pA", language);
    }
}
