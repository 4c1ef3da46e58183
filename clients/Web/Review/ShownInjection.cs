using Congener.Web.Batches;
using Grpc.Core;

namespace Congener.Web.Review;

/// <summary>What to lay over an injection.</summary>
public sealed record Overlays(bool Replicates = false, bool Blank = false, bool Standard = false)
{
    // The chart has so many dashes and colours.
    private const int Most = 4;

    /// <summary>The injections' numbers: the nearest blank and standard, and as many replicates as fit.</summary>
    public IEnumerable<int> For(BatchView view, int number)
    {
        var rows = view.Batch.Injections;
        var others = Enumerable.Range(1, rows.Count)
            .Where(other => other != number && rows[other - 1] is { Run: not null, Exclude: "" })
            .OrderBy(other => Math.Abs(other - number)).ToList();
        IEnumerable<int> Nearest(bool wanted, Role role) => others.Where(other => wanted && rows[other - 1].Role == role).Take(1);
        var replicates = others.Where(other => Replicates && view.DeterminationOf(number)?.Injections.Contains(other) == true);
        return Nearest(Blank, Role.Blank).Concat(Nearest(Standard, Role.Standard)).Concat(replicates).Distinct().Take(Most);
    }
}

/// <summary>An injection as the review shows it. Typed areas and runs still to come have neither a table nor a signal.</summary>
public sealed record ShownInjection(int Number, Injection Row)
{
    public InjectionPeaks? Table { get; init; }

    public RunSignal? Signal { get; init; }

    public IReadOnlyList<(int Number, RunSignal Signal)> Others { get; init; } = [];

    /// <summary>Why a run has no table.</summary>
    public string Lack { get; init; } = "";

    public static async Task<ShownInjection> FetchAsync(
        CongenerClient client, Signals signals, BatchView view, int number, Overlays overlays)
    {
        var shown = new ShownInjection(number, view.Batch.Injections[number - 1]);
        if (shown.Row.Run is not { } run)
        {
            return shown;
        }

        try
        {
            shown = shown with { Signal = await signals.OfAsync(client, run) };
            var table = await client.Peaks.GetInjectionPeaksAsync(new() { BatchId = view.Id, Injection = number });
            shown = shown with { Table = table.Peaks };
        }
        catch (RpcException error) when (IsOfTheRun(error))
        {
            return shown with { Lack = error.Status.Detail };
        }

        var others = new List<(int, RunSignal)>();
        foreach (var other in overlays.For(view, number))
        {
            try
            {
                if (await signals.OfAsync(client, view.Batch.Injections[other - 1].Run) is { } signal)
                {
                    others.Add((other, signal));
                }
            }
            catch (RpcException error) when (IsOfTheRun(error))
            {
                // An unreadable neighbour tells its own cause, and must not hide this injection.
            }
        }

        return shown with { Others = others };
    }

    private static bool IsOfTheRun(RpcException error) =>
        error.StatusCode is StatusCode.FailedPrecondition or StatusCode.InvalidArgument;
}
