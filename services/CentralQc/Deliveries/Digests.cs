using Congener.Acquisition.V1;
using Congener.Central.V1;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Quantitation.V1;
using Google.Protobuf;

namespace Congener.CentralQc.Deliveries;

/// <summary>
/// Takes from a publication what the centre keeps. It comes from another deployment, so nothing in it is trusted.
/// </summary>
public static class Digests
{
    private const int LongestName = 200;
    private const double Largest = 1e30;

    /// <param name="lab">The code of the lab that delivered it. What the publication says of its lab does not count.</param>
    /// <exception cref="BadInputException">It is not a whole approval.</exception>
    public static Digest Of(string lab, ByteString bytes)
    {
        var publication = Parse(bytes);
        if (publication.Approved is not { Approval: { Number: > 0, Signature: { Time: { } time } signature } } approved
            || approved.Content is not { Analysis: { } analysis, Batch: { } batch } content
            || approved.BatchId.Length is 0 or > 64 || !approved.BatchId.All(char.IsAsciiLetterOrDigit)
            || time is not { Seconds: > 0 and < 253_402_300_800, Nanos: >= 0 and < 1_000_000_000 })
        {
            throw new BadInputException("The delivery is not a whole approval.");
        }

        var digest = new Digest
        {
            Receipt = new Receipt
            {
                Lab = lab,
                BatchId = approved.BatchId,
                Approval = approved.Approval.Number,
                Sha256 = signature.Sha256,
                ApproveTime = time,
                Date = analysis.Determinations.Select(one => one.Date).Max(StringComparer.Ordinal)
                    ?? LabDate.Format(time.ToDateTimeOffset()),
                Method = analysis.Method,
                Instrument = analysis.Instrument,
                Simulated = analysis.Simulated,
            },
            Results = { Results(analysis, batch) },
            Controls = { publication.ControlPoints.Select(point => new ControlPoint(point) { Name = "" }) },
            Checks = { Tallies(analysis.Checks) },
            Calibration = CalibrationOf(content),
        };
        return Flaw(digest) is { } flaw
            ? throw new BadInputException($"The approval of batch {approved.BatchId} holds {flaw}.")
            : digest;
    }

    /// <summary>Which of two approvals of a batch is in force, whichever came first.</summary>
    public static bool Replaces(Receipt one, Receipt other) => Rank(one).CompareTo(Rank(other)) is var order && order != 0
        ? order > 0
        : string.CompareOrdinal(one.Sha256, other.Sha256) > 0;

    // A lab that was restored from a backup may use a number again.
    private static (int, long, int) Rank(Receipt receipt) =>
        (receipt.Approval, receipt.ApproveTime.Seconds, receipt.ApproveTime.Nanos);

    private static Publication Parse(ByteString bytes)
    {
        try
        {
            return Publication.Parser.WithDiscardUnknownFields(true).ParseFrom(bytes);
        }
        catch (InvalidProtocolBufferException error)
        {
            throw new BadInputException("The delivery is not a publication.", error);
        }
    }

    // A spiked portion is not the material that its sample_id names, and a sum that lacks a term is only a bound.
    private static IEnumerable<SampleResult> Results(Analysis analysis, Batch batch)
    {
        var results = analysis.Results.Concat(analysis.Sums)
            .Where(result => result is { Role: Role.Sample, MissingTerms.Count: 0 })
            .ToLookup(result => (result.Name, result.Determination));
        return analysis.Determinations
            .Where(one => one.Role == Role.Sample
                && !one.Injections.Any(number => batch.Injections.ElementAtOrDefault(number - 1)?.SpikeOf.Length > 0))
            .DistinctBy(one => (one.Name, one.Determination_))
            .SelectMany(one => results[(one.Name, one.Determination_)], ResultOf);
    }

    private static SampleResult ResultOf(Determination determination, Result result)
    {
        var kept = new SampleResult
        {
            SampleId = determination.SampleId,
            Compound = result.Compound,
            Date = determination.Date,
            Standing = result.HasValue ? result.Standing : Standing.Blocked,
            Unit = result.Unit,
            Evidence = determination.Provenance?.Evidence ?? "",
        };
        if (kept.Standing != Standing.Quantified)
        {
            return kept;
        }

        kept.Value = result.Value;
        kept.Replicates.AddRange(result.Replicates.Count > 0 ? result.Replicates : [result.Value]);
        kept.Equivalents.Add(kept.SampleId.Length > 0 ? result.Equivalents : []);
        var budget = result.Budget is { Lacks.Count: 0, Expanded: > 0 and var expanded } ? expanded : (double?)null;

        // A lower bound is no claim to score a lab by. Release 1.0.0 did not settle on one U.
        var claimed = result.HasUncertainty
            ? result.Uncertainty.If(result.UncertaintyBasis != UncertaintyBasis.LowerBound)
            : result.StatedUncertainty.If(result.HasStatedUncertainty) ?? budget;
        return kept.With(claimed, (one, value) => one.ExpandedUncertainty = value);
    }

    private static IEnumerable<CheckTally> Tallies(IEnumerable<Check> checks) => checks
        .Where(check => check.Verdict is Verdict.Pass or Verdict.Warning or Verdict.Fail)
        .GroupBy(check => (check.Kind, check.Compound))
        .Select(same => new CheckTally
        {
            Kind = same.Key.Kind,
            Compound = same.Key.Compound,
            Assessed = same.Count(),
            Warned = same.Count(check => check.Verdict == Verdict.Warning),
            Failed = same.Count(check => check.Verdict == Verdict.Fail),
        });

    private static CalibrationUsed CalibrationOf(SignedContent content)
    {
        var record = content.Calibration ?? new();
        var due = content.Analysis.Checks.FirstOrDefault(check => check.Kind == CheckKind.CalibrationDue);
        var measured = record.Factors.Where(factor => factor is { HasValue: true, Typed: false })
            .DistinctBy(factor => factor.Compound).ToList();
        return new CalibrationUsed
        {
            Date = measured.Count > 0 ? record.Date : "",
            ReferenceCompound = record.ReferenceCompound,
            Factors = { measured.ToDictionary(factor => factor.Compound, factor => factor.Value) },
            Verdict = due?.Verdict ?? Verdict.NotAssessed,
        }.With(due?.Max.If(due.HasMax), (used, days) => used.HoldsDays = (int)Math.Clamp(days, 0, DateOnly.MaxValue.DayNumber));
    }

    private static string? Flaw(Digest digest)
    {
        IEnumerable<string> dates =
        [
            digest.Receipt.Date, .. digest.Results.Select(result => result.Date), .. digest.Controls.Select(point => point.Date),
            .. new[] { digest.Calibration.Date }.Where(date => date.Length > 0),
        ];
        IEnumerable<double> numbers =
        [
            .. digest.Results.SelectMany(
                one => one.Replicates.Concat(one.Equivalents.Values).Append(one.Value).Append(one.ExpandedUncertainty)),
            .. digest.Controls.SelectMany(point => new[]
            {
                point.Value, point.Assigned, point.BiasPercent, point.Score, point.RangeScore, point.CusumUpper, point.CusumLower,
            }),
            .. digest.Calibration.Factors.Values,
        ];
        return dates.Any(date => LabDate.Parse(date) is null) ? "a date that is not YYYY-MM-DD"
            : !numbers.All(number => Math.Abs(number) < Largest) ? "a number that is no measurement"
            : digest.Receipt.Method.Length is 0 or > LongestName ? "no usable name of a method"
            : JsonFormatter.Default.Format(digest).Replace(@"\\", "", StringComparison.Ordinal)
                .Contains(@"\u0000", StringComparison.Ordinal)
                ? "a NUL character"
            : null;
    }
}
