using Congener.Central.V1;
using Congener.CentralQc.Deliveries;
using Congener.CentralQc.Members;
using Congener.CentralQc.Views;
using Congener.Common.V1;
using Congener.Metrology;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using static System.FormattableString;

namespace Congener.CentralQc.Rounds;

/// <summary>A round's plan, the decisions about its labs and its editions, in one stream.</summary>
public sealed class RoundRecords(EventStore store, MemberRecords members, DeliveryRecords deliveries)
{
    /// <summary>Grouped by who sees them: a lab's code, or nothing for the office.</summary>
    public static ReadModel<RoundSummary> Summaries { get; } = new("central-rounds", stored => stored.Event switch
    {
        RoundPlanSaved saved => [new(stored.Stream, new() { Name = saved.Plan.Name, Editions = saved.Editions })],
        RoundClosed closed =>
            from lab in LabsIn(closed.Round).Prepend("")
            let summary = new RoundSummary { Name = closed.Round.Name, Editions = closed.Edition }
            select new Row<RoundSummary>(stored.Stream + lab, summary) { Group = lab },
        _ => [],
    });

    public async Task SaveAsync(Caller caller, RoundPlan plan, string reason, CancellationToken cancel)
    {
        var history = await store.ReadAsync(caller.Lab, StreamOf(plan.Name), cancel);
        if (history.Count == 0 || !PlanOf(history).Equals(plan))
        {
            var why = history.Count == 0 ? reason : Reasons.Needed(reason, "A change of plan");
            await AppendAsync(caller, plan.Name, history,
                new RoundPlanSaved { Plan = plan, Reason = why, Editions = Editions(history).Count }, cancel);
        }
    }

    public async Task DecideAsync(Caller caller, DecideExclusionRequest request, CancellationToken cancel)
    {
        var reason = Reasons.Needed(request.Reason, "A decision about a lab");
        var history = await ReadAsync(caller.Lab, request.Round, cancel);
        var lab = await members.FindAsync(caller.Lab, request.Lab, cancel);
        var standing = Exclusions(history).FindAll(left => left.Lab == lab.Code);
        if (request.Readmit && !standing.Exists(left => request.Level.Length == 0 || left.Level == request.Level))
        {
            throw new NotAllowedException(standing.Count == 0
                ? $"{lab.Name} is not excluded from this round."
                : $"{lab.Name} was not excluded at that level alone. Readmit it wholly, then exclude it where needed.");
        }

        var levels = (await EvaluateAsync(caller.Lab, history, cancel)).Levels
            .Where(level => level.Labs.Any(result => result.Lab == lab.Code)).Select(level => level.Level).ToList();
        if (!request.Readmit && !levels.Exists(level => request.Level.Length == 0 || level == request.Level))
        {
            throw new BadInputException(levels.Count == 0
                ? $"{lab.Name} has no result in this round."
                : $"{lab.Name} has no result at '{request.Level}'. Its levels are: {string.Join("; ", levels)}.");
        }

        if (request.Readmit || !standing.Exists(left => left.Level == request.Level && left.Reason == reason))
        {
            var decided = new ExclusionDecided
            {
                Round = PlanOf(history).Name,
                Lab = lab.Code,
                Level = request.Level,
                Excluded = !request.Readmit,
                Reason = reason,
            };
            await AppendAsync(caller, request.Round, history, decided, cancel);
        }
    }

    /// <returns>The edition that holds the round as it now stands.</returns>
    public async Task<int> CloseAsync(Caller caller, string name, string reason, CancellationToken cancel)
    {
        var history = await ReadAsync(caller.Lab, name, cancel);
        var round = await EvaluateAsync(caller.Lab, history, cancel);
        var editions = Editions(history);
        if (editions is [.., { Event: RoundClosed last }] && last.Round.Equals(round))
        {
            return last.Edition;
        }

        var closed = new RoundClosed
        {
            Edition = editions.Count + 1,
            Round = LabsIn(round).Count() > 1
                ? round
                : throw new NotAllowedException("A round needs results from two labs or more."),
            Reason = editions.Count == 0 ? reason : Reasons.Needed(reason, "A new edition"),
        };
        await AppendAsync(caller, name, history, closed, cancel);
        return closed.Edition;
    }

    public async Task<RoundView> ViewAsync(Audience audience, string name, int edition, CancellationToken cancel)
    {
        var history = await store.ReadAsync(audience.Centre, StreamOf(name), cancel);
        var editions = Editions(history).FindAll(stored => LabsIn(((RoundClosed)stored.Event).Round).Any(audience.Knows));
        if (audience.IsOffice ? history.Count == 0 : editions.Count == 0)
        {
            throw audience.IsOffice ? Unknown(name) : new NotFoundException($"Your lab took part in no closed round '{name}'.");
        }

        var wanted = editions.FindLast(stored => edition == 0 || ((RoundClosed)stored.Event).Edition == edition);
        var view = new RoundView { Plan = audience.IsOffice ? PlanOf(history) : null };
        if (audience.IsOffice && edition == 0)
        {
            view.Round = await EvaluateAsync(audience.Centre, history, cancel);
        }
        else if (wanted is { Event: RoundClosed closed })
        {
            (view.Round, view.Edition) = (Disguise.For(audience, closed.Round), closed.Edition);
            (view.ClosedBy, view.CloseTime) = (wanted.User, wanted.Time.ToTimestamp());
        }
        else
        {
            throw new NotFoundException(Invariant($"The round '{name}' has no edition {edition}."));
        }

        var labs = LabsIn(view.Round).ToHashSet();
        view.Labs.AddRange((await members.NamesAsync(audience, cancel)).Where(lab => labs.Contains(lab.Code)));
        return view;
    }

    private static string StreamOf(string name) => $"round/{Fingerprint.Of(name.Trim().ToUpperInvariant())}";

    private static NotFoundException Unknown(string name) => new($"There is no round '{name}'.");

    private static IEnumerable<string> LabsIn(Round round) =>
        round.Levels.SelectMany(level => level.Labs.Select(lab => lab.Lab).Concat(level.Exclusions.Select(left => left.Lab)))
            .Distinct();

    private static RoundPlan PlanOf(IEnumerable<Recorded> history) =>
        history.Select(stored => stored.Event).OfType<RoundPlanSaved>().Last().Plan;

    private static List<Recorded> Editions(IEnumerable<Recorded> history) =>
        [.. history.Where(stored => stored.Event is RoundClosed)];

    private static List<Exclusion> Exclusions(IEnumerable<Recorded> history)
    {
        var standing = new List<Exclusion>();
        foreach (var stored in history)
        {
            if (stored.Event is ExclusionDecided decided)
            {
                standing.RemoveAll(left => left.Lab == decided.Lab && (decided.Level.Length == 0 || left.Level == decided.Level));
                if (decided.Excluded)
                {
                    standing.Add(new Exclusion
                    {
                        Lab = decided.Lab,
                        Level = decided.Level,
                        Reason = decided.Reason,
                        User = stored.User,
                        Time = stored.Time.ToTimestamp(),
                    });
                }
            }
        }

        return standing;
    }

    private async Task<IReadOnlyList<Recorded>> ReadAsync(string centre, string name, CancellationToken cancel) =>
        await store.ReadAsync(centre, StreamOf(name), cancel) is [_, ..] history ? history : throw Unknown(name);

    private async Task<Round> EvaluateAsync(string centre, IReadOnlyList<Recorded> history, CancellationToken cancel)
    {
        var plan = PlanOf(history);
        return RoundEntries.Evaluate(plan, await deliveries.OfSamplesAsync(centre, plan.SampleIds, cancel), Exclusions(history));
    }

    private Task AppendAsync(
        Caller caller, string name, IReadOnlyList<Recorded> history, IMessage change, CancellationToken cancel) =>
        store.AppendAsync(caller, new Changes().Expect(StreamOf(name), history.Count).Add(StreamOf(name), change), cancel);
}
