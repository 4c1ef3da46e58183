using System.Globalization;
using Congener.Compliance.V1;
using Congener.EndToEnd.Tests.Central;

namespace Congener.Web.Tests.Harness;

internal static class Examples
{
    public static string RawTraces => Repository.PathOf("examples", "raw-traces");

    public static Task<Analysis> TypedAsync(TestLab lab, string method = "spirits") =>
        lab.AnalyzeAsync(Repository.PathOf("examples", "vodka"), method);

    /// <summary>Enrols lab1 to lab3 at this centre, and has each send its result for the sample PT-1.</summary>
    public static Task HearFromMembersAsync(TestLab office) => Task.WhenAll(Enumerable.Range(1, 3).Select(async number =>
    {
        using var member = await TestLab.OpenAsync();
        var enrolled = await office.EnrolAsync($"lab{number}");
        await enrolled.SendAsync(await member.ApproveAsync(EndToEnd.Tests.Central.Centre.Batch(1 + (number / 50.0), 1.03)));
    }));

    /// <summary>A day on GC-1 with a standard, a control that is so far off, and a sample.</summary>
    public static async Task<Analysis> ControlDayAsync(TestLab lab, int day, double bias, string sample = "Vodka")
    {
        using var folder = new ScratchFolder();
        var area = 400 * (1 + bias);
        await File.WriteAllTextAsync(
            Path.Join(folder, "solutions.csv"),
            "name,component,amount,unit\nC,ethanol,40,%vol\nC,methanol,250,mg/L AA\nD,ethanol,40,%vol\nD,methanol,400,mg/L AA\n");
        await File.WriteAllTextAsync(Path.Join(folder, "batch.csv"), string.Create(
            CultureInfo.InvariantCulture, $"name,March {day}\ninstrument,GC-1\ndate,2026-03-{day:00}\n"));
        await File.WriteAllTextAsync(Path.Join(folder, "sequence.csv"), string.Create(CultureInfo.InvariantCulture, $"""
            name,role,ethanol,methanol,category,sample_id
            C,standard,1000000,250.5,,
            C,standard,1000000,{249.5 + (day / 2.0)},,
            D,control,1000000,{area + day:F2},,
            D,control,1000000,{area - day:F2},,
            {sample},sample,1000000,{60.2 + (day / 10.0):F1},vodka,R1
            {sample},sample,1000000,{60.9 - (day / 10.0 * (day % 2)):F1},vodka,R1
            """));
        return await lab.AnalyzeAsync(folder, "mi-001-2023");
    }
}
