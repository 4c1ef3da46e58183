using System.Text.RegularExpressions;
using Congener.Compliance.Audit;
using Congener.Compliance.V1;
using Google.Protobuf;

namespace Congener.Standalone.Replays;

/// <summary>What made a record, which decides how closely it must be reproduced.</summary>
internal enum Maker
{
    ThisRelease,

    /// <summary>The same engine, so the same values. The record may lack fields that were added since.</summary>
    OtherRelease,

    /// <summary>Its steps may differ from today's. Its results must hold within their uncertainties.</summary>
    OtherEngine,
}

/// <summary>Sets what was worked out again against what is on record, value by value, and notes the differences.</summary>
internal sealed partial class Comparison(Replay outcome, string batchId, Maker maker)
{
    /// <summary>Relative. Another processor's logarithms and powers may differ in their last bits.</summary>
    public const double Tolerance = 1e-9;

    // Names of fields. A release may word these anew, so they are not compared.
    private static readonly string[] Prose = ["engine_version", "notes", "note", "remedy", "fallback_origin"];

    // Of these it counts that they are there, and not how they are worded.
    private static readonly string[] Reasons = ["blocked", "defect", "cause", "message", "lacks", "uncertainty lacks"];

    public Maker Maker => maker;

    /// <summary>What the engine works out. Another engine's record is judged by its results alone.</summary>
    /// <param name="omitted">Fields that are not compared, by their names in the .proto file.</param>
    public void Compare(string stage, string what, IMessage? recorded, IMessage? recomputed, params string[] omitted)
    {
        if (maker != Maker.OtherEngine)
        {
            CompareInput(stage, what, recorded, recomputed, omitted);
        }
    }

    /// <summary>What was given to the engine. Another engine may name things otherwise, and must read the same numbers.</summary>
    public void CompareInput(string stage, string what, IMessage? recorded, IMessage? recomputed, params string[] omitted)
    {
        if (recorded?.Descriptor != recomputed?.Descriptor)
        {
            Differs(stage, what, Gist(recorded), Gist(recomputed));
            return;
        }

        string[] left = [.. omitted, .. Prose];
        List<Fact> facts = [.. Facts.Of(recorded, what, left)];
        Count(facts.Count(fact => !fact.IsDefault));
        foreach (var (old, fresh) in Fact.Differences(facts, Facts.Of(recomputed, what, left), Tolerance))
        {
            var neverHad = maker != Maker.ThisRelease && old is null or { IsDefault: true };
            if (!neverHad && !OnlyReworded(old, fresh))
            {
                var list = maker == Maker.OtherEngine && old?.Number is null ? outcome.Changes : outcome.Differences;
                list.Add(Entry(stage, (old ?? fresh)?.What ?? what, old?.Text ?? "", fresh?.Text ?? ""));
            }
        }
    }

    public void Count(int values) => outcome.ComparedValues += values;

    /// <summary>The record is not reproduced.</summary>
    public void Differs(string stage, string what, string recorded, string recomputed) =>
        outcome.Differences.Add(Entry(stage, what, recorded, recomputed));

    /// <summary>Today's engine does otherwise, which fails only a record of its own.</summary>
    public void Changes(string stage, string what, string recorded, string recomputed) =>
        (maker == Maker.OtherEngine ? outcome.Changes : outcome.Differences).Add(Entry(stage, what, recorded, recomputed));

    // Of a reported text, the figures are values and the rest is wording.
    private static bool OnlyReworded(Fact? old, Fact? fresh) => old is not null && fresh is not null
        && (Reasons.Any(field => IsOf(old, field)) || (IsOf(old, "reported") && Figures(old).SequenceEqual(Figures(fresh))));

    private static bool IsOf(Fact fact, string field) =>
        fact.Key == field || fact.Key.EndsWith($", {field}", StringComparison.Ordinal);

    private static IEnumerable<string> Figures(Fact fact) => Figure().Matches(fact.Text).Select(match => match.Value);

    // Such as "integration failed: The file is empty."
    private static string Gist(IMessage? message) => message is null ? "" : string.Join(": ",
        Facts.Of(message).Where(fact => fact.Key == "cause" || IsOf(fact, "message"))
            .Select(fact => fact.Text).Prepend(Facts.Words(message.Descriptor.Name)));

    [GeneratedRegex(@"[<>]|\d+(\.\d+)?")]
    private static partial Regex Figure();

    private ReplayDifference Entry(string stage, string what, string recorded, string recomputed) =>
        new() { BatchId = batchId, Stage = stage, What = what, Recorded = recorded, Recomputed = recomputed };
}
