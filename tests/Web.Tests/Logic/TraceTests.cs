using Congener.Acquisition.V1;
using Congener.Web.Plots;
using CsCheck;

namespace Congener.Web.Tests.Logic;

public class TraceTests
{
    [Fact]
    public void A_spike_of_one_reading_among_a_million_is_kept_at_its_own_time_and_height()
    {
        var values = new double[1_000_000];
        (values[123_457], values[123_458], values[999_999]) = (7, -3, 2);
        var trace = new Trace(new SignalData { IntervalS = 0.06, Values = { values } });

        var shown = trace.Window(trace.Start, trace.End, 1000);

        Assert.InRange(shown.X.Length, 1000, 2002);
        Assert.Equal([7, -3, 2], shown.Y.Where(value => value != 0));
        Assert.Equal(123.457, shown.X[Array.IndexOf(shown.Y, 7)], 1e-9);
    }

    [Fact]
    public void Any_window_rises_in_time_reaches_its_edges_and_keeps_its_extremes() =>
        Gen.Select(Gen.Double[-5, 5].Array[2, 300], Gen.Double[-20, 300], Gen.Double[0.01, 300], Gen.Int[1, 50]).Sample(
            (values, from, length, columns) =>
            {
                var uneven = values.Select((_, index) => 60 * (index + (index % 3 * 0.3))).ToArray();
                var shown =
                    new Trace(new SignalData { TimesS = { uneven }, Values = { values } }).Window(from, from + length, columns);
                var inside =
                    values.Where((_, index) => uneven[index] / 60 >= from && uneven[index] / 60 < from + length).ToList();

                Assert.Equal(shown.X.Order().Distinct(), shown.X);
                Assert.True(shown.X[0] <= Math.Max(from, 0) && shown.X[^1] >= Math.Min(from + length, uneven[^1] / 60));
                Assert.True(inside.Count == 0 || (shown.Y.Contains(inside.Min()) && shown.Y.Contains(inside.Max())));
            },
            seed: "0000000000a1");
}
