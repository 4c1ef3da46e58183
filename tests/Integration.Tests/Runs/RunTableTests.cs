using Congener.Acquisition.V1;
using Congener.Integration.Runs;
using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Integration.Tests.Runs;

public sealed class RunTableTests
{
    private static readonly Signal Trace = new SyntheticTrace([new(2, 100), new(4, 300_000)]) { RunMin = 6 }.ToSignal();

    private static GetSignalResponse Recording(IEnumerable<double> values) =>
        new() { Signal = new SignalData { IntervalS = Trace.IntervalS, Values = { values } } };

    [Fact]
    public void NoiseDriftAndSpanAreThoseOfTheBaseline()
    {
        var table = RunTable.Of(
            Recording(Trace.Values.Select((value, i) => value + (0.5 * Trace.TimeS(i) / 3600))), [], vendorPeaks: false);

        Assert.Equal(0.5, table.DriftPerH, 0.01);
        Assert.Equal(0.001, table.Noise, 0.0002);
        Assert.Equal((0, 6), (table.StartMin, Math.Round(table.EndMin, 2)));
    }

    [Fact]
    public void AVendorsPeakKeepsItsAreaAndIsCheckedForClipping()
    {
        var recording = Recording(Trace.Values.Select(value => Math.Min(value, 20_000)));
        recording.VendorPeaks.AddRange([new Peak { RetentionMin = 4, Area = 9 }, new Peak { RetentionMin = 2, Area = 7 }]);

        Assert.Equal(
            [(7, false), (9, true)], RunTable.Of(recording, [], true).Peaks.Select(peak => (peak.Area, peak.Defect.Length > 0)));
    }

    [Fact]
    public void AFileThatLacksWhatIsAskedForIsRefused()
    {
        static string Cause(GetSignalResponse recording, bool vendorPeaks) =>
            Assert.Throws<BadInputException>(() => RunTable.Of(recording, [], vendorPeaks)).Message;

        Assert.Contains("the file has none", Cause(Recording(Trace.Values), true), StringComparison.Ordinal);
        Assert.Contains("no signal", Cause(new() { VendorPeaks = { new Peak() } }, false), StringComparison.Ordinal);
        Assert.Equal("It is another run's.", Cause(new() { VendorPeaksRefusal = "It is another run's." }, true));
    }
}
