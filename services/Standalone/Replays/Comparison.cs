using Congener.Compliance.Audit;
using Congener.Compliance.V1;
using Google.Protobuf;

namespace Congener.Standalone.Replays;

/// <summary>Sets what was worked out again against what is on record, value by value, and notes the differences.</summary>
internal sealed class Comparison(Replay outcome, string batchId)
{
    // Relative. Another processor's logarithms and powers may differ in their last bits.
    private const double Tolerance = 1e-9;

    /// <param name="omitted">Fields that are not compared, by their names in the .proto file.</param>
    public void Compare(string stage, string what, IMessage? recorded, IMessage? recomputed, params string[] omitted)
    {
        if (recorded?.Descriptor != recomputed?.Descriptor)
        {
            Differs(stage, what, Gist(recorded), Gist(recomputed));
            return;
        }

        string[] left = [.. omitted, "engine_version"];
        List<Fact> facts = [.. Facts.Of(recorded, what, left)];
        outcome.ComparedValues += facts.Count(fact => !fact.IsDefault);
        foreach (var (old, fresh) in Fact.Differences(facts, Facts.Of(recomputed, what, left), Tolerance))
        {
            Differs(stage, (old ?? fresh)?.What ?? what, old?.Text ?? "", fresh?.Text ?? "");
        }
    }

    public void Differs(string stage, string what, string recorded, string recomputed) => outcome.Differences.Add(
        new ReplayDifference { BatchId = batchId, Stage = stage, What = what, Recorded = recorded, Recomputed = recomputed });

    // Such as "integration failed: The file is empty."
    private static string Gist(IMessage? message) => message is null ? "" : string.Join(": ",
        Facts.Of(message).Where(fact => fact.Key == "cause" || fact.Key.EndsWith(", message", StringComparison.Ordinal))
            .Select(fact => fact.Text).Prepend(Facts.Words(message.Descriptor.Name)));
}
