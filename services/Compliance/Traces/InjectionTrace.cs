using Congener.Acquisition.V1;
using Congener.Compliance.V1;
using Congener.Integration.V1;
using Congener.Metrology;
using static System.FormattableString;
using static Congener.Compliance.Traces.TraceNodes;

namespace Congener.Compliance.Traces;

/// <summary>From one injection down to its peaks, their edits and the raw file.</summary>
internal static class InjectionTrace
{
    /// <param name="value">What the injection gave, if that is known.</param>
    public static TraceNode Of(TracedBatch batch, int number, string compound, double? value = null, string unit = "")
    {
        var (row, peaks) = (batch.Batch.Injections[number - 1], batch.Injections[number - 1]);
        var reference = batch.Method.ReferenceCompound;
        var response = peaks.Find(compound) is { Blocked: "" } peak
            && row.Role != Role.Wash && peaks.Blocked.Length == 0 && peaks.ReferenceArea(batch.Method) > 0
            ? Working(batch, number, compound, peaks.Response(peak, batch.Method), value)
            : "";
        var node = batch.Node(TraceKind.Replicate, Invariant($"injection {number}"), value, unit, row.Source)
            .Saying(response, peaks.Blocked, Labelled("operator", row.Operator), row.Date)
            .Over(Peak(batch, row, peaks.Find(compound)), Peak(batch, row, peaks.Find(reference)))
            .Over(Preparation(batch, row))
            .Over(row.Run is { } run ? Table(batch, run, peaks) : null);
        foreach (var own in node.Children.Prepend(node))
        {
            own.Injection = number;
        }

        return node;
    }

    // The last term is what is left of the value: the reference's mass in a litre, the dilution and the change of unit.
    private static string Working(TracedBatch batch, int number, string compound, double response, double? value)
    {
        var said = $"response {Rounding.Brief(response, 7)}";
        var whole = batch.Calibration.Factors.FirstOrDefault(one => one.Compound == compound);
        if (whole is null || value is not (> 0 and { } content))
        {
            return said;
        }

        var (factor, dosed) = (whole.At(number), batch.Calibration.DosingLevel(batch.Batch.Injections[number - 1], compound));
        var level = (factor.Intercept == 0 ? "" : "intercept + ")
            + (ReferenceEquals(factor, whole) ? "factor" : $"its bracket's factor {Rounding.Brief(factor.Value, 7)}")
            + $" x {said}"
            + (dosed == 0 ? "" : $" - {Rounding.Brief(dosed, 7)} from the internal standard's solution");
        var scale = Rounding.Brief(content / (factor.Intercept + (factor.Value * response) - dosed), 7);
        return factor.Intercept == 0 && dosed == 0 ? $"{level} x {scale}" : $"({level}) x {scale}";
    }

    private static TraceNode? Peak(TracedBatch batch, Injection row, CompoundPeak? found) => found is null ? null : batch
        .Node(TraceKind.Peak, $"area of {found.Compound}", found.Area, "", row.Run is null ? row.Source : null)
        .Saying(
            row.Run is null ? "typed" : found.Peak is { } peak
                ? Invariant($"at {peak.RetentionMin:F3} min, from {peak.StartMin:F3} to {peak.EndMin:F3}")
                : "not detected",
            found.Peak is { Manual: true } ? "set by hand" : "",
            found.Blocked);

    private static IEnumerable<TraceNode?> Preparation(TracedBatch batch, Injection row)
    {
        TraceNode? Given(bool given, string label, double value, string unit) =>
            given ? batch.Node(TraceKind.Preparation, label, value, unit, row.Source) : null;

        return
        [
            Given(row.HasAbv, "strength", row.Abv, "%vol"),
            Given(row.HasDilution, "dilution", row.Dilution, ""),
            Given(row.HasIstdMassG, "internal standard added", row.IstdMassG, "g"),
            Given(row.HasIstdSolutionG, $"internal standard added in {row.IstdSolution}", row.IstdSolutionG, "g"),
            Given(row.HasVolumeMl, "volume taken", row.VolumeMl, "mL"),
            Given(row.HasSampleG, "mass taken", row.SampleG, "g"),
            Given(row.HasDensityGPerMl, "density", row.DensityGPerMl, "g/mL"),
        ];
    }

    private static TraceNode Table(TracedBatch batch, Run run, IdentifiedInjection peaks)
    {
        var file = batch.Node(TraceKind.RawFile, $"raw file {run.File.Name}")
            .Saying(Labelled("channel", run.Channel), run.Simulated ? "simulated" : "", string.Join("; ", run.Marks));
        (file.Sha256, file.Injection) = (run.File.Sha256, peaks.Injection);
        if (peaks.PeaksRevision == 0)
        {
            return file;
        }

        var edits = batch.Edits.Where(one => one.Edit.RunId == run.Id && one.Edit.Revision <= peaks.PeaksRevision).Reverse()
            .Select(one => batch.Node(TraceKind.Edit, Invariant($"edit to revision {one.Edit.Revision}")).Saying(
                Invariant($"by {one.User} on {one.Time.UtcDateTime:yyyy-MM-dd HH:mm} UTC"), $"why: {one.Edit.Reason}",
                one.Edit.Change));
        return batch.Node(TraceKind.PeakTable, Invariant($"peak table, revision {peaks.PeaksRevision}"))
            .Saying(batch.Batch.VendorPeaks ? "the vendor's integration" : "").Over(edits).Over(file);
    }
}
