using Congener.Acquisition.V1;
using Congener.Integration.Runs;
using Congener.Integration.Tests.Peaks;
using Congener.Integration.V1;
using Congener.Metrology;
using Sequence = Congener.Integration.Tests.Identifications.Sequence;

namespace Congener.Integration.Tests.Runs;

public sealed class TraceFaultTests
{
    private static readonly SyntheticTrace Spirit = new([new(4.73, 20), new(5.12, 300_000), new(6.6, 30)]);

    [Theory]
    [InlineData(100, 1.00, false)]
    [InlineData(2, 1.05, false)]
    [InlineData(1.25, 1.12, false)]
    [InlineData(0.85, 1.23, true)]
    public void A_soft_ceiling_that_leaves_no_flat_top_is_noted(double ceilingInHeights, double bias, bool noted)
    {
        var signal = Spirit.ToSignal();
        var ceiling = ceilingInHeights * signal.Values.Max();

        var identified = Identify(signal with { Values = [.. signal.Values.Select(y => ceiling * Math.Tanh(y / ceiling))] });

        Assert.Equal(bias, 300_000 / identified.Injections[0].Find("ethanol")!.Area, 0.01);
        Assert.Equal(noted, identified.Notes.Any(note => note.Contains("ethanol peak is blunt", StringComparison.Ordinal)));
    }

    [Fact]
    public void No_sound_peak_is_blunt_whatever_its_tail_overload_and_rate()
    {
        var random = new Random(3);
        for (var seed = 0; seed < 200; seed++)
        {
            var peak = new SyntheticPeak(1 + (random.NextDouble() / 10), Math.Pow(10, 6 * random.NextDouble()))
            {
                OverloadS = random.Next(3) == 0 ? 0 : random.Next(-20, 20),
                TailS = random.NextDouble(),
            };
            var trace = new SyntheticTrace([peak]) { Seed = seed, RunMin = 3, RateHz = 1 + random.Next(60) };

            Assert.InRange(TableOf(trace.ToSignal()).Bluntness, 0, 1.05);
        }
    }

    [Theory]
    [InlineData(4.6, 4.9, "methanol")]
    [InlineData(6.59, 6.62, "1-propanol")]
    [InlineData(11.0, 11.5)]
    public void Rows_lost_from_a_file_block_the_compound_that_they_held(double fromMin, double toMin, params string[] blocked)
    {
        var signal = Spirit.ToSignal();
        var kept = Enumerable.Range(0, signal.Values.Length)
            .Where(i => signal.TimeS(i) < 60 * fromMin || signal.TimeS(i) > 60 * toMin).ToList();

        var compounds = Identify(signal with
        {
            Values = [.. kept.Select(i => signal.Values[i])],
            TimesS = [.. kept.Select(signal.TimeS)],
        }).Injections[0].Compounds.Where(one => one.Compound is "methanol" or "ethanol" or "1-propanol");

        Assert.Equal(
            blocked,
            compounds.Where(one => one.Blocked.Contains("no readings", StringComparison.Ordinal)).Select(one => one.Compound));
    }

    [Fact]
    public void A_floor_puts_in_doubt_the_areas_that_it_cut_and_the_absences_that_it_could_hide()
    {
        // The baseline sinks out of range at 4.5 min.
        var signal = (Faults.Vodka with { Offset = 0.09 }).ToSignal().Plus(timeS => -timeS / 3000).Floored();

        var compounds = Identify(signal).Injections[0].Compounds.ToDictionary(one => one.Compound, one => one.Doubts);

        Assert.Equal("cut_by_floor", Assert.Single(compounds["1-butanol"]).Code);
        Assert.Equal("hidden_by_floor", Assert.Single(compounds["isobutanol"]).Code);
        Assert.Equal([1], compounds["isobutanol"][0].Injections);
        Assert.Empty(compounds["acetaldehyde"]);
        Assert.Empty(compounds["ethanol"]);
    }

    [Fact]
    public void A_compound_has_the_noise_near_it_whether_it_is_found_or_not()
    {
        var injection = Identify(Faults.Vodka.ToSignal().Bleeding(6, 5, 0.03)).Injections[0];

        Assert.Equal(injection.Noise, injection.Find("acetaldehyde")!.Noise);
        Assert.Equal(0, injection.Find("isobutanol")!.Area);
        Assert.Equal(0.03, injection.Find("isobutanol")!.Noise, 0.008);
        Assert.Equal(0.03, injection.Find("isoamyl alcohol")!.Noise, 0.008);
    }

    [Fact]
    public void A_hump_under_a_compound_is_not_taken_for_it()
    {
        var signal = Faults.Vodka.ToSignal().Plus(timeS => 5 * Faults.Bell(timeS, 6.61, 27));

        var propanol = Identify(signal).Injections[0].Find("1-propanol")!;

        Assert.Equal("", propanol.Blocked);
        Assert.Equal(5, propanol.Area, 0.15);
    }

    [Fact]
    public void A_run_in_a_second_file_names_the_injection_that_it_copies()
    {
        var sequence = new Sequence().Add(Sequence.Vodka()).Add(Sequence.Vodka()).Add(Sequence.Vodka());
        foreach (var (place, minute) in new[] { 0, 15, 0 }.Index())
        {
            sequence.Batch.Injections[place].Run.File = new RawFile { Sha256 = $"{place}" };
            sequence.Tables[place].Sketch = new RunSketch { SampleKey = "gin", ClockMs = { 60_000 * minute } };
        }

        var identified = sequence.Identify();

        Assert.Equal([0, 0, 1], identified.Injections.Select(injection => injection.CopyOf));
        Assert.Equal("Injections 1 (S) and 3 (S) are one and the same run in two files.", Assert.Single(identified.Notes));
    }

    private static PeaksIntegrated TableOf(Signal signal) => RunTable.Of(
        new() { Signal = new() { IntervalS = signal.IntervalS, Values = { signal.Values }, TimesS = { signal.TimesS ?? [] } } },
        [],
        vendorPeaks: false);

    private static PeaksIdentified Identify(Signal signal)
    {
        var sequence = new Sequence().Add([]);
        sequence.Tables[0] = new PeaksIntegrated(TableOf(signal)) { RunId = sequence.Tables[0].RunId };
        return sequence.Identify();
    }
}
