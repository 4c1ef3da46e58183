namespace Congener.Web.Review;

/// <summary>Where a peak's start or end was let go, in minutes.</summary>
public sealed record DraggedLimit(bool Start, double At);

/// <summary>An edit that the service has tried and not stored. It lives in the session until it is saved or dropped.</summary>
/// <param name="Before">The table whose peaks it numbers.</param>
public sealed record PendingEdit(PeakEdit Edit, InjectionPeaks Before, InjectionPeaks After)
{
    public string Reason { get; set; } = "";

    public IEnumerable<Peak> Removed => Before.Peaks.ExceptBy(After.Peaks.Select(Essence), Essence);

    public IEnumerable<Peak> Added => After.Peaks.ExceptBy(Before.Peaks.Select(Essence), Essence);

    /// <summary>With the run's id, since a corrected sheet can give the same number to another run.</summary>
    public static string PlaceOf(string batchId, int injection, Injection row) =>
        FormattableString.Invariant($"edit/{batchId}/{injection}/{row.Run?.Id}");

    public static async Task<PendingEdit> TryAsync(CongenerClient client, InjectionPeaks table, PeakEdit edit)
    {
        var request = Request(table, edit);
        request.ValidateOnly = true;
        return new PendingEdit(edit, table, (await client.Peaks.EditPeaksAsync(request)).Peaks);
    }

    /// <summary>Moves one limit of a peak, and keeps the other where a pending move of that peak has put it.</summary>
    /// <param name="peak">From 1.</param>
    public static PeakEdit Move(PendingEdit? pending, int peak, bool start, double toMin)
    {
        var move = pending?.Edit.Move?.Peak == peak ? pending.Edit.Move.Clone() : new MoveLimits { Peak = peak };
        if (start)
        {
            move.StartMin = toMin;
        }
        else
        {
            move.EndMin = toMin;
        }

        return new PeakEdit { Move = move };
    }

    /// <summary>It is refused if the table has changed since the edit was tried.</summary>
    public async Task SaveAsync(CongenerClient client)
    {
        var request = Request(Before, Edit);
        request.Reason = Reason;
        await client.Peaks.EditPeaksAsync(request);
    }

    private static (double, double, double, string, bool) Essence(Peak peak) =>
        (peak.StartMin, peak.EndMin, peak.Area, peak.Compound, peak.Unknown);

    private static EditPeaksRequest Request(InjectionPeaks table, PeakEdit edit) =>
        new() { BatchId = table.BatchId, Injection = table.Injection, Revision = table.Revision, Edit = edit };
}
