using Congener.Acquisition.InstrumentFiles;
using Congener.Acquisition.V1;
using Congener.Methods.V1;

namespace Congener.Integration.Tests.Fitting;

/// <summary>
/// Six real runs of a reaction, whose peaks differ in size ten-thousandfold from run to run, and in width by a third. The
/// compounds' names are stand-ins.
/// </summary>
public class RealSequenceTests
{
    // Those that show no shoulder and no neighbour within their limits, in the four runs that hold them all.
    private static readonly (string Compound, double Minutes)[] Pure =
        [("1-butanol", 8.996), ("2-methyl-1-butanol", 9.22), ("isoamyl alcohol", 9.529), ("1-hexanol", 10.009)];

    // One has a plateau behind it and the other a shoulder. They must not teach the pure ones their shapes.
    private static readonly (string Compound, double Minutes)[] Odd = [("1-propanol", 4.756), ("isobutanol", 7.78)];

    [Theory]
    [InlineData(3, 4)]
    [InlineData(3, 5)]
    [InlineData(3, 6)]
    [InlineData(4, 5)]
    [InlineData(4, 6)]
    [InlineData(5, 6)]
    public async Task With_two_as_standards_no_pure_peak_is_split_or_moved_beyond_its_uncertainty(int one, int other)
    {
        var folder = Repository.Shared("corpus", "agilent", "6890-sequence");
        var batch = new TraceBatch([.. Odd, .. Pure]);
        (batch.Method.Reference, batch.Method.ReferenceCompound) = (Reference.None, "");
        foreach (var (place, file) in Directory.GetFiles(folder, "FID1A.ch", SearchOption.AllDirectories).Order().Index())
        {
            var bytes = await File.ReadAllBytesAsync(file, TestContext.Current.CancellationToken);
            var signal = InstrumentFile.Read(file, bytes)[0].Signal!;
            batch.Add(signal, place + 1 == one || place + 1 == other ? Role.Standard : Role.Sample, $"run {place + 1}");
        }

        var injections = (await batch.IdentifyAsync()).Injections;

        Assert.Equal(2, injections[one - 1].Shapes.Injections);
        var peaks =
            from injection in injections
            where injection.Injection != one && injection.Injection != other
            from pure in Pure
            let summed = batch.Summed(pure.Minutes, injection.Injection)
            where Math.Abs(summed.RetentionMin - pure.Minutes) < 0.03
            select (Summed: summed, Found: injection.Find(pure.Compound)!, injection.UnknownPeaks);
        Assert.Equal(14, peaks.Count());
        Assert.All(peaks, peak =>
        {
            Assert.Equal("", peak.Found.Blocked);
            Assert.Equal(peak.Summed.Area, peak.Found.Area, peak.Found.AreaUncertainty);
            Assert.InRange(peak.Found.AreaUncertainty, 0, 0.07 * peak.Summed.Area);
            Assert.DoesNotContain(peak.UnknownPeaks, part => part.Fitted && part.Area > 0.02 * peak.Summed.Area
                && 60 * Math.Abs(part.RetentionMin - peak.Summed.RetentionMin) < peak.Summed.WidthS);
        });
    }
}
