using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Integration.V1;
using Congener.Quantitation.V1;
using Google.Protobuf;
using static System.FormattableString;

namespace Congener.Compliance.Audit;

/// <summary>The wording of the events that a batch goes through.</summary>
internal static class BatchTellings
{
    /// <summary>Null for an event that has no wording of its own.</summary>
    public static Telling? Of(IMessage stored, IReadOnlyList<IMessage> earlier, Batch batch)
    {
        T? Last<T>(Func<T, bool>? fits = null) => earlier.OfType<T>().LastOrDefault(fits ?? (_ => true));

        return stored switch
        {
            BatchSubmitted { Batch: var sheets, Method: var method } => new(
                $"Submitted the batch '{sheets.Name}' under the method {method.Name} ({method.Revision})",
                BatchFacts.Sheets(sheets)),
            BatchRevised revised => new("Revised the sheets", BatchFacts.Sheets(batch), BatchFacts.Sheets(revised.Batch)),
            InjectionAcquired acquired => new(
                $"Gave {BatchFacts.Label(batch, acquired.Injection)} its run", Facts.Of(acquired.Run, "", "id")),
            PeaksIntegrated table => new(
                Invariant($"Stored revision {table.Revision} of the peaks of {OfRun(batch, table.RunId)}"),
                BatchFacts.Peaks(Last<PeaksIntegrated>()?.Peaks ?? []), BatchFacts.Peaks(table.Peaks)),
            IntegrationFailed failed => new($"Could not integrate {OfRun(batch, failed.RunId)}", new Fact("cause", failed.Cause)),
            PeaksEdited edited => new(
                $"Edited the peaks of {OfRun(batch, edited.RunId)} by hand ({Facts.Words($"{edited.Edit?.ActionCase}")})",
                BatchFacts.Peaks(edited.OldPeaks), BatchFacts.Peaks(edited.NewPeaks)),
            PeaksIdentified named => new(
                "Settled each compound's area", BatchFacts.Areas(batch, Before(named, earlier)),
                BatchFacts.Areas(batch, named.Injections)),
            CalibrationEstablished { Calibration: var made } established => new(
                made.BatchId == established.BatchId
                    ? Invariant($"Established revision {made.Revision} of the calibration")
                    : Invariant($"Took revision {made.Revision} of the calibration of batch {made.BatchId}"),
                BatchFacts.Calibration(Last<CalibrationEstablished>()?.Calibration), BatchFacts.Calibration(made)),
            CalibrationApplied => new("Applied the calibration"),
            CalibrationDeferred => new("Put off the calibration until its standards and blanks are injected"),
            CalibrationFailed failed => Faulty("Could not calibrate", failed.Faults),
            ResultQuantified { Determination: var made } => new(
                $"Worked out the results of {made.Name}",
                BatchFacts.Values(Last<ResultQuantified>(one => one.Determination.Id == made.Id)?.Determination),
                BatchFacts.Values(made)),
            BatchQuantified => new("Finished working out the results"),
            QuantitationFailed failed => Faulty("Could not work out the results", failed.Faults),
            ResultAssessed { Determination: var made } assessed => new(
                Invariant($"Assessed revision {assessed.Revision} of the results of {made.Name}"),
                BatchFacts.Assessed(Last<ResultAssessed>(one => one.Determination.Id == made.Id)), BatchFacts.Assessed(assessed)),
            ResultWithdrawn gone when Last<ResultAssessed>(one => one.Determination.Id == gone.DeterminationId) is { } was =>
                new($"Withdrew the results of {was.Determination.Name}", BatchFacts.Assessed(was), []),
            BatchAssessed assessed =>
                new("Assessed the batch", BatchFacts.Outcome(Last<BatchAssessed>()), BatchFacts.Outcome(assessed)),
            BatchRefused refused => Faulty("Refused the batch", refused.Faults),
            ContentSigned content => new("Kept a copy of what was signed", new Fact("SHA-256", content.Sha256)),
            BatchSigned { Signature: var signature } => new(
                Invariant($"Signed revision {signature.Revision} of the results as {Facts.Words(signature.Meaning.ToString())}"),
                Facts.Of(signature, "", "time", "meaning", "revision", "reason")),
            ResultApproved { Approval: var approval } => new(
                Invariant($"Released the results under approval {approval.Number}"),
                Facts.Of(approval, "", "number", "signature")),
            _ => null,
        };
    }

    // The event holds only the injections that changed.
    private static IEnumerable<IdentifiedInjection> Before(PeaksIdentified named, IReadOnlyList<IMessage> earlier) =>
        earlier.OfType<PeaksIdentified>().Reverse().SelectMany(before => before.Injections)
            .IntersectBy(named.Injections.Select(one => one.Injection), one => one.Injection);

    private static string OfRun(Batch batch, string runId) =>
        batch.Injections.Index().FirstOrDefault(row => row.Item.Run?.Id == runId) is { Item: not null, Index: var index }
            ? BatchFacts.Label(batch, index + 1)
            : $"run {runId}";

    private static Telling Faulty(string action, IEnumerable<Fault> faults) =>
        new(action, faults.Select(fault => new Fact("cause", fault.Describe())));
}
