using Congener.Calibration.Solutions;
using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Sdk;

namespace Congener.Calibration.Standards;

/// <summary>The certificates of solutions: provisional ones from weighings alone, and final ones from a calibration.</summary>
public static class Certificates
{
    /// <summary>A solution keeps through the day on which it expires. Dates are YYYY-MM-DD.</summary>
    public static bool Expired(string expires, string day) => expires.Length > 0 && string.CompareOrdinal(day, expires) > 0;

    /// <exception cref="RefusedException">With every fault of the rows.</exception>
    public static CheckWeighingsResponse Check(CheckWeighingsRequest request, Bench bench)
    {
        List<Fault> faults = request.Rows.Count > 0 ? [] : [Fault.Of("There are no weighings to check.")];
        var goals = Goal.Read(request.Targets, bench, faults);
        faults.AddRange(goals
            .Where(goal => !request.Rows.Any(row => row.Name.Equals(goal.Name, StringComparison.OrdinalIgnoreCase)))
            .Select(goal => Fault.At(null, "target", $"'{goal.Name}' is not on the solutions sheet.")));
        var blank = bench.Spell(request.Blank, "blank", faults);
        var (solutions, notes) = bench.Assign(bench.Read(Bench.Naming(request.Rows), blank, faults));
        var checks = new WindowChecks(bench.Method, solutions, []);
        var response = new CheckWeighingsResponse { Notes = { notes } };
        foreach (var solution in solutions.Where(solution => solution.FromBatchId.Length == 0))
        {
            var certificate = Of(solution, solutions, checks.Of(solution, goals), bench.Method, bench.Today);
            (certificate.Date, certificate.EngineVersion) = (bench.Today, Engine.Version);
            response.Certificates.Add(certificate);
            response.Notes.AddRange(certificate.Sources.Where(source => UsedTooLate(source, solution)).Select(source =>
                $"'{solution.Name}' was made on {solution.Prepared} from '{source.Name}', which expired on {source.Expires}."));
        }

        response.Notes.AddRange(solutions.SelectMany(solution => solution.UnknownSpirits).Distinct().Select(spirit =>
            $"The blank of '{spirit}' is unknown, so the contents of what is made on it are lower bounds."));
        return response;
    }

    /// <param name="record">The calibration of the batch, which has its solutions even where the factors are another's.</param>
    /// <returns>Null where the batch has no such solution.</returns>
    public static Certificate? OnRecord(
        string batchId, string name, CalibrationRecord record, MethodDefinition method, string today)
    {
        var spelt = new SolutionNames(record.Solutions.Select(one => one.Name)).Find(name);
        if (record.Solutions.FirstOrDefault(one => one.Name == spelt) is not { } solution)
        {
            return null;
        }

        var own = solution.Checks.Where(check => check.StandsInFor.Length == 0);
        var certificate = Of(solution, record.Solutions, own, method, today);
        (certificate.BatchId, certificate.Date) = (batchId, record.Date);
        (certificate.EngineVersion, certificate.Simulated) = (record.EngineVersion, certificate.Simulated || record.Simulated);
        return certificate;
    }

    private static bool UsedTooLate(Solution source, Solution made) =>
        Expired(source.Expires, made.Prepared) && made.Components.Any(row => row.Component == source.Name);

    private static Certificate Of(
        Solution solution, IEnumerable<Solution> all, IEnumerable<WindowCheck> checks, MethodDefinition method, string today) =>
        new()
        {
            Solution = solution,
            Sources = { SolutionsOnRecord.Lineage(all, [solution.Name]).SkipLast(1) },
            Checks = { checks.Where(check => check.Window is not null) },
            Method = method.Name,
            MethodRevision = method.Revision,
            Expired = Expired(solution.Expires, today),
            Simulated = SolutionsOnRecord.Lineage(all, [solution.Name]).SelectMany(one => one.Components)
                .Any(row => row.IsSimulated),
        };
}
