using System.Globalization;
using Congener.Central.V1;
using Congener.CentralQc.Deliveries;
using Congener.CentralQc.Members;
using Congener.Metrology;
using Congener.Metrology.Compounds;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Grpc.Core;
using static System.FormattableString;

namespace Congener.CentralQc.Views;

/// <summary>Every view is a pure function of the approvals in a selection.</summary>
public sealed class OverviewApi(MemberRecords members, DeliveryRecords records, TimeProvider clock)
    : OverviewService.OverviewServiceBase
{
    // Batches, results, controls and tallies of checks that one answer may hold in memory.
    private const int MostRecords = 300_000;

    private const double UsualTolerancePercent = 10;

    [Flags]
    private enum Parts
    {
        None = 0,
        Results = 1,
        Controls = 2,
        Checks = 4,
    }

    private DateOnly Today => DateOnly.FromDateTime(clock.GetUtcNow().UtcDateTime);

    public override async Task<ListReceiptsResponse> ListReceipts(ListReceiptsRequest request, ServerCallContext context)
    {
        var (_, scope, receipts) = await SelectAsync(request.Selection, Parts.None, context);
        var page = PageOf(receipts, request.PageSize, request.PageToken);
        return new() { Receipts = { page.Items }, NextPageToken = page.NextToken, Scope = scope };
    }

    public override async Task<CompareLabsResponse> CompareLabs(CompareLabsRequest request, ServerCallContext context)
    {
        var (digests, scope, _) = await SelectAsync(request.Selection, Parts.Results | Parts.Controls, context);
        var page = PageOf(SideBySide.Of(digests, request.Period), request.PageSize, request.PageToken);
        return new() { Summaries = { page.Items }, NextPageToken = page.NextToken, Scope = scope };
    }

    public override async Task<ListFailureRatesResponse> ListFailureRates(
        ListFailureRatesRequest request, ServerCallContext context)
    {
        var (digests, scope, _) = await SelectAsync(request.Selection, Parts.Checks, context);
        var page = PageOf(FailureRates.Of(digests), request.PageSize, request.PageToken);
        return new() { Rates = { page.Items }, NextPageToken = page.NextToken, Scope = scope };
    }

    public override async Task<ListCalibrationStatesResponse> ListCalibrationStates(
        ListCalibrationStatesRequest request, ServerCallContext context)
    {
        var (digests, scope, _) = await SelectAsync(request.Selection, Parts.None, context);
        var page = PageOf(Upkeep.Calibrations(digests, Day(scope.Until) ?? Today), request.PageSize, request.PageToken);
        return new() { Calibrations = { page.Items }, NextPageToken = page.NextToken, Scope = scope };
    }

    public override async Task<ListLabChartsResponse> ListLabCharts(ListLabChartsRequest request, ServerCallContext context)
    {
        var (digests, scope, _) = await SelectAsync(request.Selection, Parts.Controls, context);
        var page = PageOf(Upkeep.Charts(digests), request.PageSize, request.PageToken);
        return new() { Charts = { page.Items }, NextPageToken = page.NextToken, Scope = scope };
    }

    public override async Task<CompareFactorsResponse> CompareFactors(CompareFactorsRequest request, ServerCallContext context)
    {
        var tolerance = !request.HasTolerancePercent ? UsualTolerancePercent
            : request.TolerancePercent is > 0 and <= 100 ? request.TolerancePercent
            : throw new BadInputException("The tolerance is above 0 and at most 100 %.");
        var (digests, scope, _) = await SelectAsync(request.Selection, Parts.None, context);
        var page = PageOf(Upkeep.Factors(digests, tolerance), request.PageSize, request.PageToken);
        return new() { Comparisons = { page.Items }, NextPageToken = page.NextToken, Scope = scope };
    }

    private static DateOnly? Day(string text) =>
        text.Length == 0
            ? null
            : LabDate.Parse(text) ?? throw new BadInputException($"'{text}' is not a date. Write it as YYYY-MM-DD.");

    private static Page<T> PageOf<T>(IEnumerable<T> all, int size, string token)
    {
        var start = token.Length == 0 ? 0
            : int.TryParse(token, NumberStyles.None, CultureInfo.InvariantCulture, out var place) ? place
            : throw new BadInputException("The page token is not one that this service gave.");
        var count = new PageRequest(size).Count;
        var items = all.Skip(start).Take(count + 1).ToList();
        return new Page<T>([.. items.Take(count)], items.Count > count ? Invariant($"{start + count}") : "");
    }

    private static Digest Narrowed(Digest digest, Parts parts, Func<string, bool> wanted)
    {
        foreach (var compound in digest.Calibration.Factors.Keys.Where(compound => !wanted(compound)).ToList())
        {
            digest.Calibration.Factors.Remove(compound);
        }

        return new Digest
        {
            Receipt = digest.Receipt,
            Calibration = digest.Calibration,
            Results = { digest.Results.Where(result => parts.HasFlag(Parts.Results) && wanted(result.Compound)) },
            Controls = { digest.Controls.Where(point => parts.HasFlag(Parts.Controls) && wanted(point.Compound)) },
            Checks = { digest.Checks.Where(tally => parts.HasFlag(Parts.Checks) && wanted(tally.Compound)) },
        };
    }

    // The digests are oldest first, in an order that does not depend on that of their arrival.
    private async Task<(List<Digest> Digests, Scope Scope, IEnumerable<Receipt> Receipts)> SelectAsync(
        Selection? selection, Parts parts, ServerCallContext context)
    {
        selection ??= new Selection();
        var cancel = context.CancellationToken;
        var audience = await members.AudienceAsync(Caller.Of(context), selection.Centre, cancel);
        var until = Day(selection.Until);
        var from = Day(selection.From) ?? DateOnly.FromDayNumber(Math.Max(0, (until ?? Today).DayNumber - 365));
        if (from > until)
        {
            throw new BadInputException("The period ends before it begins.");
        }

        var scope = new Scope
        {
            From = LabDate.Format(from),
            Until = selection.Until,
            Labs = { await members.NamesAsync(audience, cancel) },
        };
        var compound = CompoundCatalogue.Find(selection.Compound)?.Name ?? selection.Compound;
        var (found, held) = (new List<Digest>(), 0);
        await foreach (var whole in records.WithinAsync(audience.Centre, selection.Method, scope.From, scope.Until, cancel))
        {
            var digest = Narrowed(
                whole, parts, name => compound.Length == 0 || name.Equals(compound, StringComparison.OrdinalIgnoreCase));
            held += 1 + digest.Calibration.Factors.Count + digest.Results.Count + digest.Controls.Count + digest.Checks.Count;
            found.Add(held <= MostRecords ? digest : throw new BadInputException(
                Invariant($"That is over {MostRecords:N0} records. Choose a method, a compound or a shorter period.")));
        }

        var shown = Disguise.For(audience, [.. found.OrderBy(digest => digest.Receipt.Order, StringComparer.Ordinal)]);
        var real = shown.FindAll(digest => !digest.Receipt.Simulated);
        (scope.Batches, scope.SimulatedBatches) = (real.Count, shown.Count - real.Count);
        return (real, scope, shown.Select(digest => digest.Receipt).Where(receipt => audience.Knows(receipt.Lab)).Reverse());
    }
}
