using Congener.Benchmarks;

// A benchmark takes the words after its name, prints its figures, and says whether they meet its target.
(string Name, string Summary, Func<string[], Task<bool>> Run)[] benchmarks =
[
    ("analyze", "the main job beside an idle start and stop", AnalyzeSpeed.RunAsync),
    ("console-list", "a page of the console's list among 100 and 10,000 batches", ConsoleSpeed.ListAsync),
    ("console-zoom", "a zoom on a million points, in Chromium", ConsoleSpeed.ZoomAsync),
    ("fit", "crowded days beside the sketch of the fit", FitSpeed.RunAsync),
    ("history", "assessing a batch with ten times the controls on record", HistoryCost.RunAsync),
    ("integration", "the integrator and `congener peaks` beside SciPy", IntegrationSpeed.RunAsync),
    ("integration-scaling", "time and memory for ten times the points", IntegrationScaling.RunAsync),
    ("live", "16 instruments at 200 Hz with two viewers each: [RUNS] [redis]", LiveSignalLoad.RunAsync),
    ("load", "six services under load: throughput, latency, memory and ten times the history", Load.RunAsync),
    ("records", "the hash chain beside a bare append; verify, backup and restore", RecordsSpeed.RunAsync),
];

if (args.Length > 0 && Array.Find(benchmarks, benchmark => benchmark.Name == args[0]).Run is { } run)
{
    return await run(args[1..]) ? 0 : 1;
}

Console.Error.WriteLine("dotnet run -c Release --project tests/Benchmarks -- NAME");
foreach (var (name, summary, _) in benchmarks)
{
    Console.Error.WriteLine($"  {name,-22}{summary}");
}

return 2;
