using System.CommandLine;
using Congener.Calibration.V1;
using Congener.Cli.Batches;
using Congener.Cli.Common;
using Congener.Cli.Methods;
using Congener.Metrology;

namespace Congener.Cli.Standards;

internal sealed class PlanVerb
{
    private readonly TargetOptions targets = new();
    private readonly Option<string> method = MethodOption.Create("spirits");
    private readonly Option<string[]> blank = TargetOptions.Blank();
    private readonly Option<string> abv = Option<string>("--abv", "%VOL", "The spirit's strength.");
    private readonly Option<string> density =
        Option<string>("--density", "G/ML", "The spirit's. The default is from OIML R 22.");
    private readonly Option<string> spirit =
        Option<string>("--spirit", "NAME", "Its name, WES by default, or NAME@BATCH on record.");
    private readonly Option<string[]> purity =
        Option<string[]>("--purity", "COMPOUND=FRACTION", "Of a reagent. The default is 1.");
    private readonly Option<string[]> lot = Option<string[]>("--lot", "COMPOUND=LOT", "Of a reagent.");
    private readonly Option<string> totalG = Option<string>("--total-g", "G", "Weigh this much of each target.");
    private readonly Option<string> totalMl =
        Option<string>("--total-ml", "ML", "Pipette each target into a flask of this size.");
    private readonly Option<string> made = Option<string>("--made", "SHEET", "Real weighings of stocks, to plan the rest from.");
    private readonly Option<string> date =
        Option<string>("--date", "YYYY-MM-DD", "The day of preparation. The default is today.");
    private readonly Option<string> sheet = Option<string>("--sheet", "FILE", "The solutions sheet to write.");

    public static Command Define()
    {
        var verb = new PlanVerb();
        return Verb.Define(
            "plan",
            "Work out what to weigh for the method's solutions, or for your own targets.",
            "standard plan --method mi-001-2023 --abv 40 --blank methanol=4.6 --sheet solutions.csv",
            verb.Symbols,
            verb.RunAsync);
    }

    public Symbol[] Symbols =>
    [
        targets.Targets, method, abv, density, blank, spirit, purity, lot, totalG, totalMl, targets.Tolerance, made, date, sheet,
    ];

    /// <param name="mayContinue">Whether it may be the text file that holds what is already made.</param>
    public string? SheetPath(Call call, bool mayContinue) =>
        call.Get(sheet) is var path && Path.Exists(path)
        && !(mayContinue && path == call.Get(made) && path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
            ? throw new BadInputException($"{path} exists and may hold real weighings. Name another file.")
            : path;

    private static Option<T> Option<T>(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static TextTable Portions(PlanStandardsResponse plan) =>
        new TextTable("Weighing sheet", "solution", "component", "amount", new("from", "min"), new("to", "max"), "unit").Add(
            plan.Solutions.SelectMany(solution => solution.Portions, (solution, portion) => (solution.Name, Portion: portion)),
            row =>
            [
                row.Name, row.Portion.Component, Cell.Of(row.Portion.Amount, 5), Cell.Of(row.Portion.HasMin, row.Portion.Min, 5),
                Cell.Of(row.Portion.HasMax, row.Portion.Max, 5), row.Portion.Unit,
            ]);

    private async Task<ExitStatus> RunAsync(Call call)
    {
        var path = SheetPath(call, mayContinue: false);
        var request = await RequestAsync(call);
        var plan = await (await call.ConnectAsync()).Standards.PlanStandardsAsync(request, cancellationToken: call.Cancel);
        if (path is not null)
        {
            await File.WriteAllTextAsync(path, plan.SolutionsCsv, call.Cancel);
            call.Say($"Wrote {path}. Fill in the amounts as you measure them.");
        }

        var expected = CertificateTables.Contents("Expected", plan.Solutions.Select(solution => solution.Expected));
        return call.Print(plan, Portions(plan), expected, TextTable.Lines("Notes", plan.Notes));
    }

    public async Task<PlanStandardsRequest> RequestAsync(Call call)
    {
        var (purities, lots) = (TypedPairs.Fractions(call.Get(purity)), TypedPairs.Texts(call.Get(lot)));
        var request = new PlanStandardsRequest
        {
            Method = MethodOption.Choose(call.Get(method)),
            Spirit = new Spirit
            {
                Abv = TargetOptions.Number(call, abv) ?? 0,
                Blank = { TypedPairs.Numbers(call.Get(blank)) },
                Name = await BatchName.ResolveInSolutionAsync(call, call.Get(spirit) ?? ""),
            },
            Reagents =
            {
                purities.Keys.Union(lots.Keys).Select(compound => purities.TryGetValue(compound, out var fraction)
                    ? new Reagent { Compound = compound, Lot = lots.GetValueOrDefault(compound, ""), Purity = fraction }
                    : new Reagent { Compound = compound, Lot = lots[compound] }),
            },
            Targets = { await targets.ReadAsync(call) },
            Made = { call.Get(made) is { } weighed ? (await SolutionsFile.ReadAsync(call, weighed)).Solutions : [] },
            Prepared = call.Get(date) ?? "",
        };
        if (TargetOptions.Number(call, density) is { } measured)
        {
            request.Spirit.DensityGPerMl = measured;
        }

        var size = (TargetOptions.Number(call, totalG), TargetOptions.Number(call, totalMl)) switch
        {
            (null, null) => new Target(),
            (not null, not null) => throw new BadInputException("Give either --total-g or --total-ml."),
            _ when request.Targets.Count == 0 => throw new BadInputException("Name the solutions that are to have this size."),
            ({ } grams, _) => new Target { TotalG = grams },
            (_, { } millilitres) => new Target { TotalMl = millilitres },
        };
        foreach (var target in request.Targets)
        {
            target.MergeFrom(size);
        }

        return request;
    }
}
