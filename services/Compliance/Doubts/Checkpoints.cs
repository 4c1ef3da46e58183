using Congener.Common.V1;

namespace Congener.Compliance.Doubts;

/// <summary>Controls with no sample between them, in the order of injection.</summary>
/// <param name="Injection">The first of them; 0 for what an earlier batch showed.</param>
internal sealed record Checkpoint(int Injection, IReadOnlyList<ControlFinding> Findings)
{
    /// <summary>For the samples that follow. A repeat takes the place of the try before it.</summary>
    public Checkpoint AsLeft =>
        this with { Findings = [.. Findings.GroupBy(one => (one.Control, one.Compound)).Select(same => same.Last())] };
}

/// <summary>What the checkpoints of a batch show of one compound.</summary>
internal sealed class Checkpoints(IReadOnlyList<Checkpoint> all, string compound)
{
    private readonly List<(int Injection, List<Doubt> Misses)> asFound = Telling(all, compound);
    private readonly List<(int Injection, List<Doubt> Misses)> asLeft = Telling([.. all.Select(one => one.AsLeft)], compound);

    /// <summary>The misses of the nearest checkpoint on each side.</summary>
    public IEnumerable<Doubt> Around(int injection) =>
    [
        .. asLeft.FindLast(checkpoint => checkpoint.Injection < injection).Misses ?? [],
        .. asFound.Find(checkpoint => checkpoint.Injection > injection).Misses ?? [],
    ];

    // Those that show anything of the compound. One with no misses is good.
    private static List<(int Injection, List<Doubt> Misses)> Telling(IReadOnlyList<Checkpoint> checkpoints, string compound)
    {
        var everJudged = checkpoints.Any(checkpoint => checkpoint.Findings.Any(one => one.Compound == compound));
        var telling = new List<(int, List<Doubt>)>();
        foreach (var (injection, findings) in checkpoints.Where(checkpoint => checkpoint.Findings.Count > 0))
        {
            if (findings.Where(one => one.Compound == compound).ToList() is [_, ..] own)
            {
                telling.Add((injection, [.. own.Select(one => one.Miss).OfType<Doubt>()]));
            }
            else if (findings.All(one => one.Miss is not null))
            {
                // A control that is off in all its compounds speaks against those that it lacks too.
                telling.Add((injection, [findings[0].Miss!]));
            }
            else if (!everJudged)
            {
                // It speaks for one that it lacks only if no control holds that compound.
                telling.Add((injection, []));
            }
        }

        return telling;
    }
}
