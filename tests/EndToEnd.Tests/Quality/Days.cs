using System.Globalization;
using Congener.Compliance.V1;
using Congener.Sdk;

namespace Congener.EndToEnd.Tests.Quality;

/// <summary>Small days on GC-1. Each row is injected twice, and an area is its result in mg/L AA.</summary>
internal static class Days
{
    private const string Solutions = "name,component,amount,unit\nD,ethanol,40,%vol\nD,methanol,400,mg/L AA\n"
        + "QC,ethanol,40,%vol\nQC,methanol,100,mg/L AA\n";

    public static (string Row, double Area) Standard(double area = 400) => ("D,standard", area);

    public static (string Row, double Area) Control(double found) => ("QC,control", found);

    public static (string Row, double Area) Sample(double found = 50, string name = "Vodka") => ($"{name},sample", found);

    public static ScratchFolder Folder(string date, params (string Row, double Area)[] rows)
    {
        var lines = rows.SelectMany(_ => new[] { 0.998, 1.002 }, (row, scatter) =>
            string.Create(CultureInfo.InvariantCulture, $"{row.Row},1000000,{row.Area * scatter:0.000},GC-1,{date}"));
        var folder = new ScratchFolder()
            .Write("sequence.csv", string.Join('\n', ["name,role,ethanol,methanol,instrument,date", .. lines]));
        return rows[0].Row == Standard().Row ? folder.Write("solutions.csv", Solutions) : folder;
    }

    public static async Task<Analysis> MeasureAsync(
        this TestLab lab, string method, string date, params (string Row, double Area)[] rows)
    {
        using var folder = Folder(date, rows);
        return await lab.AnalyzeAsync(folder, method);
    }

    public static async Task<Analysis> ReviseAsync(
        this TestLab lab, Analysis batch, string date, params (string Row, double Area)[] rows)
    {
        using var folder = Folder(date, rows);
        var revised = await lab.RunAsync("batch", "revise", batch.BatchId, folder, "--reason", "A slip");
        Assert.True(revised.Exit < 2, revised.Error);
        return await lab.NowAsync(batch);
    }

    public static Task<Analysis> NowAsync(this TestLab lab, Analysis batch) =>
        lab.Client.WaitForAnalysisAsync(batch.BatchId, cancellationToken: TestLab.Cancel);

    /// <summary>Of its first result, which is a sample's where it has one.</summary>
    public static string Doubts(this Analysis analysis) => string.Join(' ', analysis.Results[0].Doubts.Select(one => one.Code));
}
