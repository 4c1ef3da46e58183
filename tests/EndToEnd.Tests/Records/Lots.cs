using Congener.Compliance.V1;
using Congener.Integration.V1;
using Congener.Sdk;

namespace Congener.EndToEnd.Tests.Records;

/// <summary>Small batches whose numbers can be followed by eye, and what people do to them.</summary>
internal static class Lots
{
    public const string Solutions = "name,component,amount,unit\nS,ethanol,40,%vol\nS,methanol,100,mg/L AA\n";
    public const string Standard = "name,role,instrument,ethanol,methanol\nS,standard,GC-1,1000,1\n";
    public const string Samples = "name,role,instrument,ethanol,methanol\nVodka,sample,GC-1,1000,2\nGin,sample,GC-1,1000,3\n";

    /// <summary>Vodka has 200 mg/L AA of methanol, and Gin 300.</summary>
    public static ScratchFolder Typed() => new ScratchFolder()
        .Write("solutions.csv", Solutions).Write("sequence.csv", Standard + Samples[(Samples.IndexOf('\n') + 1)..]);

    public static async Task<Analysis> AnalyzeTypedAsync(this TestLab lab)
    {
        using var folder = Typed();
        return await lab.AnalyzeAsync(folder);
    }

    public static Task<Analysis> AnalyzeTracesAsync(this TestLab lab) =>
        lab.AnalyzeAsync(Repository.PathOf("examples", "raw-traces"));

    /// <summary>Cuts off the tail of the methanol peak in injection 5 of the raw traces, which is Vodka.</summary>
    public static async Task<Analysis> EditMethanolAsync(this TestLab lab, Analysis analysis, string reason)
    {
        var asked = new GetInjectionPeaksRequest { BatchId = analysis.BatchId, Injection = 5 };
        var table = (await lab.Client.Peaks.GetInjectionPeaksAsync(asked, cancellationToken: TestLab.Cancel)).Peaks;
        var (index, peak) = table.Peaks.Index().Single(one => one.Item.Compound == "methanol");
        var move = new MoveLimits { Peak = index + 1, EndMin = peak.RetentionMin + (peak.WidthS / 60) };
        var request = new EditPeaksRequest
        {
            BatchId = analysis.BatchId,
            Injection = 5,
            Revision = table.Revision,
            Edit = new() { Move = move },
            Reason = reason,
        };
        await lab.Client.Peaks.EditPeaksAsync(request, cancellationToken: TestLab.Cancel);
        return await lab.Client.WaitForAnalysisAsync(analysis.BatchId, cancellationToken: TestLab.Cancel);
    }

    public static double Methanol(this Analysis analysis, string name = "Vodka") =>
        analysis.Results.Single(result => result.Name == name && result.Compound == "methanol").Value;
}
