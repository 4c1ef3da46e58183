using System.Globalization;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Integration.V1;
using Grpc.Core;

namespace Congener.EndToEnd.Tests.Peaks;

/// <summary>Peaks named and edited in a stored batch, and the results that follow.</summary>
public class PeakEditTests
{
    private static readonly SyntheticTrace Vodka = SyntheticTrace.Spirit(new Dictionary<string, double> { ["methanol"] = 50 });

    // No retention sheet: the standard teaches the times.
    private static ScratchFolder Folder(SyntheticTrace sample) => new ScratchFolder()
        .Write("solutions.csv", "name,component,amount,unit\nS,ethanol,40,%vol\nS,methanol,100,mg/L AA\n")
        .Write("sequence.csv", "name,role,file\nS,standard,s.csv\nVodka,sample,v.csv\n")
        .Write("s.csv", SyntheticTrace.Spirit(new Dictionary<string, double> { ["methanol"] = 100 }).ToCsv())
        .Write("v.csv", sample.ToCsv());

    private static async Task<double?> MethanolAsync(TestLab lab) =>
        (await lab.RunAsync("batch", "show", "last", "--format", "json")).Json<Analysis>().Results
            .Single(result => result is { Name: "Vodka", Compound: "methanol" }) is { HasValue: true } found ? found.Value : null;

    private static async Task<InjectionPeaks> PeakAsync(TestLab lab, string verb, string injection, params string[] rest) =>
        (await lab.RunAsync(["peak", verb, "last", injection, .. rest, "--format", "json"])).Json<InjectionPeaks>();

    [Fact]
    public async Task Each_edit_is_a_revision_with_its_reason_and_the_results_follow()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = Folder(Vodka);
        await lab.AnalyzeAsync(folder);
        var first = await PeakAsync(lab, "list", "Vodka", "--plot", folder.PathOf("v.svg"));
        var top = first.Peaks[0].RetentionMin.ToString(CultureInfo.InvariantCulture);
        Assert.Equal(["methanol", "ethanol"], first.Peaks.Select(peak => peak.Compound));
        Assert.Contains(
            "methanol", await File.ReadAllTextAsync(folder.PathOf("v.svg"), TestLab.Cancel), StringComparison.Ordinal);
        Assert.Equal(50, await MethanolAsync(lab) ?? 0, 0.5);

        await PeakAsync(lab.As("anna", UserRole.Analyst), "split", "2", "methanol", "--at", top, "--reason", "two peaks?");
        Assert.Null(await MethanolAsync(lab));
        await PeakAsync(lab, "merge", "v.csv", "1", "2", "--reason", "one after all");
        Assert.Equal(50, await MethanolAsync(lab) ?? 0, 0.5);
        await PeakAsync(lab, "delete", "2", "1", "--reason", "a spike?");
        Assert.Equal(0, await MethanolAsync(lab));
        await PeakAsync(lab, "add", "2", "--start", "4,6", "--end", "4.82", "--reason", "no spike");
        Assert.Equal(50, await MethanolAsync(lab) ?? 0, 0.5);

        // Half of the standard's peak doubles the factor.
        await PeakAsync(lab, "move", "S", "methanol", "--end", top, "--reason", "the back is another compound");
        Assert.InRange(await MethanolAsync(lab) ?? 0, 95, 110);

        var last = await PeakAsync(lab, "list", "2");
        Assert.Equal([null, "two peaks?", "one after all", "a spike?", "no spike"],
            last.Revisions.Select(revision => revision.Edited?.Reason));
        Assert.Equal("anna", last.Revisions[1].User);
        Assert.Equal(first.Peaks[0].Area, Assert.Single(last.Revisions[1].Edited.OldPeaks).Area);
        Assert.Equal(2, last.Revisions[1].Edited.NewPeaks.Count);
        Assert.Equal(first.Peaks, (await PeakAsync(lab, "list", "2", "--revision", "1")).Peaks);
    }

    [Fact]
    public async Task A_doubled_match_has_no_result_until_a_person_names_the_peak()
    {
        using var lab = await TestLab.OpenAsync();
        var methanol = Vodka.Peaks[0] with { SigmaS = 0.7 };
        SyntheticPeak[] twins = [methanol with { RetentionMin = 4.67 }, methanol with { RetentionMin = 4.73 }];
        using var folder = Folder(Vodka with { Peaks = [.. twins, Vodka.Peaks[1]] });

        Assert.Equal(1, (await lab.RunAsync("analyze", folder)).Exit);
        Assert.Matches("Blocked\\s+methanol: ", (await lab.RunAsync("peak", "list", "last", "2")).Out);
        Assert.Null(await MethanolAsync(lab));

        await PeakAsync(lab, "rename", "2", "1", "MeOH", "--reason", "confirmed by a spike");
        Assert.Equal(50, await MethanolAsync(lab) ?? 0, 2.0);
        await PeakAsync(lab, "rename", "2", "1", "auto", "--reason", "the spike was of another sample");
        Assert.Null(await MethanolAsync(lab));
    }

    [Fact]
    public async Task An_edit_with_no_reason_a_stale_one_and_a_trial_store_nothing()
    {
        using var lab = await TestLab.OpenAsync();
        using var other = await TestLab.OpenAsync();
        using var folder = Folder(Vodka);
        var request = new EditPeaksRequest
        {
            BatchId = (await lab.AnalyzeAsync(folder)).BatchId,
            Injection = 2,
            Revision = 1,
            Edit = new PeakEdit { Delete = new DeletePeak { Peak = 1 } },
        };
        async Task<StatusCode> RefusalAsync(TestLab caller) => (await Assert.ThrowsAsync<RpcException>(
            async () => await caller.Client.Peaks.EditPeaksAsync(request, cancellationToken: TestLab.Cancel))).StatusCode;

        Assert.Equal(StatusCode.InvalidArgument, await RefusalAsync(lab));
        Assert.Equal(2, (await lab.RunAsync("peak", "delete", "last", "2", "1")).Exit);
        Assert.Single((await PeakAsync(lab, "delete", "2", "1", "--dry-run")).Peaks);

        request.Reason = "a spike";
        Assert.Equal(StatusCode.PermissionDenied, await RefusalAsync(lab.As("vera", UserRole.Viewer)));
        Assert.Equal(StatusCode.NotFound, await RefusalAsync(other));
        await lab.Client.Peaks.EditPeaksAsync(request, cancellationToken: TestLab.Cancel);
        Assert.Equal(StatusCode.Aborted, await RefusalAsync(lab));

        var peaks = await PeakAsync(lab, "list", "2");
        Assert.Equal((2, "ethanol"), (peaks.Revision, Assert.Single(peaks.Peaks).Compound));
    }

    [Fact]
    public async Task Typed_areas_have_no_peaks_to_edit()
    {
        using var lab = await TestLab.OpenAsync();
        await lab.AnalyzeAsync(Repository.PathOf("examples", "vodka"));

        var typed = await lab.RunAsync("peak", "list", "last", "1");
        var absent = await lab.RunAsync("peak", "list", "last", "99");

        Assert.Equal((2, 2), (typed.Exit, absent.Exit));
        Assert.Contains("revise the batch", typed.Error, StringComparison.Ordinal);
        Assert.Contains("no injection 99", absent.Error, StringComparison.Ordinal);
    }
}
