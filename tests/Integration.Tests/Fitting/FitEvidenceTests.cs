using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Integration.V1;
using Congener.Metrology;
using Google.Protobuf;
using static Congener.Integration.Tests.Fitting.Column;

namespace Congener.Integration.Tests.Fitting;

/// <summary>What the fit doubts, what overrides it, and what it does on less evidence.</summary>
public class FitEvidenceTests
{
    private const string Crowded = "isobutanol";

    private readonly Column column = new();

    [Fact]
    public async Task A_foreign_peak_too_close_to_part_well_is_named_in_one_doubt_for_both_replicates()
    {
        var (small, foreign) = (At(Crowded, 5), At(Crowded, 25, 1.5));
        var batch = column.Calibrated().Add(column.Sample([Crowded], small, foreign))
            .Add(column.Sample([Crowded], small, foreign));

        var injections = (await batch.IdentifyAsync()).Injections;

        var doubt = Assert.Single(injections[3].Find(Crowded)!.Doubts);
        Assert.Equal((DoubtCode.ForeignOverlap, Crowded), (doubt.Code, doubt.Names["compound"]));
        Assert.Equal(foreign.RetentionMin, doubt.Figures["time_min"], 0.025);
        Assert.Equal([4, 5], doubt.Injections);
        Assert.Equal([doubt], injections[4].Find(Crowded)!.Doubts);
    }

    [Theory]
    [InlineData(0.8, 200)]
    [InlineData(1.3, 200)]
    [InlineData(2.5, 200)]
    [InlineData(-3, 200)]
    [InlineData(1.1, 10)]
    public async Task A_compound_that_has_moved_alone_is_found_or_doubted_and_never_silently_lost(double sigmas, double area)
    {
        var sample = await column.Calibrated().Add(column.Sample([Crowded], At(Crowded, area, sigmas))).LastAsync();

        var found = sample.Find(Crowded)!;
        Assert.True(Math.Abs(found.Area - area) < 0.03 * area || found.Doubts.Count > 0 || found.Blocked.Length > 0, $"{found}");
    }

    [Theory]
    [InlineData(1.25)]
    [InlineData(1.7)]
    [InlineData(2.8)]
    public async Task A_compound_that_has_widened_alone_is_whole_or_doubted(double times)
    {
        var wide = At(Crowded, 20) with { SigmaS = times * SigmaS(Times[Crowded]) };

        var found = (await column.Calibrated().Add(column.Sample([Crowded], wide)).LastAsync()).Find(Crowded)!;

        Assert.True(Math.Abs(found.Area - 20) < 1 || found.Doubts.Count > 0, $"{found}");
    }

    [Theory]
    [InlineData(2)]
    [InlineData(-2)]
    public async Task A_modest_peak_that_has_moved_within_its_window_is_not_quietly_undetected(double widths)
    {
        var found = (await column.Calibrated().Add(column.Sample([Crowded], At(Crowded, 20, widths))).LastAsync()).Find(Crowded)!;

        Assert.True(Math.Abs(found.Area - 20) < 1 || found.Doubts.Count > 0 || found.Blocked.Length > 0, $"{found}");
    }

    [Fact]
    public async Task Peaks_that_are_split_alike_are_doubted_and_not_halved()
    {
        string[] split = ["acetaldehyde", Crowded, "1-butanol"];
        SyntheticPeak[] halves = [.. split.SelectMany(name => new[] { At(name, 12), At(name, 8, 3) })];

        var sample = await column.Calibrated().Add(column.Sample(split, halves)).LastAsync();

        Assert.All(split, name => Assert.Equal(DoubtCode.PeaksSplit, Assert.Single(sample.Find(name)!.Doubts).Code));
    }

    [Fact]
    public async Task A_peak_named_by_hand_keeps_its_summed_area()
    {
        var batch = column.Calibrated().Add(column.Sample([], At(Crowded, 6, 2)));
        batch.Edit(Times[Crowded], peak => new() { Rename = new() { Peak = peak, Compound = Crowded } });

        var found = (await batch.LastAsync()).Find(Crowded)!;

        Assert.Equal((batch.Summed(Times[Crowded]).Area, false, 0), (found.Area, found.Peak.Fitted, found.Doubts.Count));
        Assert.True(found.Area > 22);
    }

    [Fact]
    public async Task A_deleted_peak_is_not_brought_back()
    {
        var batch = column.Calibrated().Add(column.Sample([]))
            .Edit(Times[Crowded], peak => new() { Delete = new() { Peak = peak } });

        Assert.Equal(0, (await batch.LastAsync()).Find(Crowded)!.Area);
    }

    [Fact]
    public async Task A_method_of_drop_lines_keeps_them_and_still_gets_the_doubt()
    {
        var batch = NewBatch();
        batch.Method.Integration.Add(new TimedEvent { Action = TimedAction.Drop });
        column.Calibrated(batch: batch).Add(column.Sample([], At(Crowded, 6, 2)));

        var identified = await batch.IdentifyAsync();

        var found = identified.Injections[^1].Find(Crowded)!;
        Assert.Equal(batch.Summed(Times[Crowded]).Area, found.Area);
        Assert.Equal(found.Area - 20, found.AreaUncertainty, 1.0);
        Assert.Equal(DoubtCode.ForeignOverlap, Assert.Single(found.Doubts).Code);
        Assert.Empty(identified.Injections.SelectMany(injection => injection.Parts));
        Assert.Empty(identified.Injections[^1].Find("1-butanol")!.Doubts);
    }

    [Fact]
    public async Task One_injection_of_a_standard_is_enough_to_fit_and_a_note_says_so()
    {
        var identified = await column.Calibrated(1).Add(column.Sample([], At(Crowded, 6, 2.2))).IdentifyAsync();

        Assert.Equal(20, identified.Injections[^1].Find(Crowded)!.Area, 0.8);
        Assert.StartsWith("One injection of a standard", Assert.Single(identified.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public async Task With_no_standard_a_high_drop_line_is_doubted_and_a_note_says_what_goes_unseen()
    {
        var batch = NewBatch().Add(column.Sample([ActiveAmyl, Isoamyl], At(ActiveAmyl, 20), At(Isoamyl, 80)));

        var identified = await batch.IdentifyAsync();

        var sample = identified.Injections[0];
        var doubt = Assert.Single(sample.Find(ActiveAmyl)!.Doubts);
        Assert.Equal((DoubtCode.CompoundOverlap, Isoamyl), (doubt.Code, doubt.Names["other_compound"]));
        Assert.Equal(20, sample.Find(ActiveAmyl)!.Area, 2 * sample.Find(ActiveAmyl)!.AreaUncertainty);
        Assert.Empty(sample.Find(Crowded)!.Doubts);
        Assert.Contains(identified.Notes, note => note.StartsWith("No standard shows the peak shapes", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Shapes_on_record_fit_a_later_batch_that_has_drifted()
    {
        var stored = (await column.Calibrated().IdentifyAsync()).Injections[0].Shapes;
        var signal = column.Sample([], At(Crowded, 6, 2.5));
        var later = NewBatch().Add(signal with { StartS = 3, IntervalS = 1.01 * signal.IntervalS });
        later.Plan.Shapes = JsonParser.Default.Parse<PeakShapes>(JsonFormatter.Default.Format(stored));

        var identified = await later.IdentifyAsync();

        Assert.Equal(stored, later.Plan.Shapes);
        Assert.Equal(20.2, identified.Injections[0].Find(Crowded)!.Area, 0.8);
        Assert.True(identified.Injections[0].Find(Crowded)!.Peak.Fitted);
        Assert.Null(identified.Injections[0].Shapes);
    }

    [Fact]
    public async Task A_new_run_changes_no_other_and_only_it_is_fitted()
    {
        var batch = column.Calibrated().Add(column.Sample([], At(Crowded, 6, 2.2)));
        var before = await batch.IdentifyAsync();
        batch.Add(column.Sample([], At("1-butanol", 6, 2.2)), name: "next");

        var fresh = await batch.IdentifyAsync();
        var reused = await batch.IdentifyAsync(before);

        Assert.Equal([5], batch.Fetched);
        Assert.Equal(fresh, reused);
        Assert.Equal(before.Injections, fresh.Injections.Take(4));
    }

    [Fact]
    public async Task An_edit_of_a_standard_has_every_run_fitted_again()
    {
        var batch = column.Calibrated(batch: NewBatch().Add(column.Sample([])));
        var before = await batch.IdentifyAsync();

        await batch.Edit(Times[Crowded], peak => new() { Delete = new() { Peak = peak } }).IdentifyAsync(before);

        Assert.Equal([1, 2, 3, 4], batch.Fetched.Order());
    }

    [Theory]
    [InlineData(1e-9, 0)]
    [InlineData(1e9, -1e12)]
    public async Task The_signals_unit_and_zero_play_no_part(double unit, double zero)
    {
        Signal Scaled(Signal signal) => signal with { Values = Array.ConvertAll(signal.Values, value => (value * unit) + zero) };
        var batch = NewBatch();
        batch.Add(Scaled(column.Run(Analytes.Select(name => At(name, StandardArea)))), Role.Standard);

        var sample = await batch.Add(Scaled(column.Sample([], At(Crowded, 6, 2.2)))).LastAsync();

        Assert.Equal(20, sample.Find(Crowded)!.Area / unit, 0.8);
    }

    [Fact]
    public async Task Damaged_traces_give_finite_figures_and_no_exception()
    {
        var random = new Random(3);
        Signal Damaged(Signal signal, int kind)
        {
            var (values, cut) = (signal.Values, random.Next(300, signal.Values.Length));
            return kind switch
            {
                0 => signal with { Values = values[..cut] },
                1 => signal with { Values = [.. values.Select(value => Math.Min(value, 14))] },
                2 => signal with { Values = [.. values.Select((value, i) => value + (i > cut ? 3 : 0))] },
                3 => signal with { Values = [.. values.Select((value, i) => value + (0.3 * Math.Sin(i / 7.0)))] },
                4 => signal with { Values = [.. values.Select(value => Math.Round(value * 5) / 5)] },
                5 => signal with { Values = [.. values.Where((_, i) => i % 9 == 0)], IntervalS = 9 * signal.IntervalS },
                6 => signal with { Values = [.. values.Select((value, i) => value - (values[(i + 25) % values.Length] / 2))] },
                7 => signal with { Values = [.. values.Select(value => value + (random.Next(60) == 0 ? 5 : 0))] },
                _ => signal with { Values = [.. values.Select(_ => 5.0)] },
            };
        }

        for (var kind = 0; kind < 9; kind++)
        {
            var standard = column.Run(Analytes.Select(name => At(name, StandardArea)));
            var onSound = NewBatch().Add(standard, Role.Standard).Add(Damaged(column.Sample([]), kind));
            var onDamaged = NewBatch().Add(Damaged(standard, kind), Role.Standard).Add(column.Sample([]));

            Assert.DoesNotMatch("NaN|Infinity", $"{await onSound.IdentifyAsync()} {await onDamaged.IdentifyAsync()}");
        }
    }

    [Theory]
    [InlineData(0.05, 0)]
    [InlineData(0, 5)]
    public async Task A_ripple_or_spikes_spoil_no_clean_peak(double ripple, double spike)
    {
        var signal = column.Sample([ActiveAmyl]);
        double[] values =
            [.. signal.Values.Select((value, i) => value + (ripple * Math.Sin(i / 5.0)) + (i % 97 == 0 ? spike : 0))];

        var sample = await column.Calibrated().Add(signal with { Values = values }).LastAsync();

        Assert.All(["acetaldehyde", Crowded, "1-butanol"], compound => Assert.Equal(20, sample.Find(compound)!.Area, 0.8));
    }
}
