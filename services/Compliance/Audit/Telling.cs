using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Compliance.V1;
using Google.Protobuf;

namespace Congener.Compliance.Audit;

/// <summary>An event in plain words: what was done, and the values before and after it.</summary>
public sealed record Telling(string Action, IEnumerable<Fact> Old, IEnumerable<Fact> New)
{
    // These stand in the entry's heading, or would only bury what changed.
    private static readonly string[] Unsaid = ["batch_id", "reason", "source", "previous"];

    // An event named so gives a thing's new state. Any other is an act of its own, which has no old values.
    private static readonly string[] NewState = ["Saved", "Revised", "Changed", "Updated", "Amended", "Renamed", "Set"];

    public Telling(string action, params IEnumerable<Fact> facts)
        : this(action, [], facts)
    {
    }

    /// <param name="earlier">The events before it in its stream, oldest first.</param>
    /// <param name="batch">The sheets that it came under, if it belongs to a batch.</param>
    public static Telling Of(IMessage stored, IReadOnlyList<IMessage> earlier, Batch? batch) => stored switch
    {
        RawFileStored kept =>
            new($"Stored the file {kept.File?.Name}", new Fact("bytes", FormattableString.Invariant($"{kept.SizeBytes}"))),
        MethodSaved saved => Saved(
            $"the method {saved.Method?.Name}", earlier.OfType<MethodSaved>().LastOrDefault()?.Method, saved.Method),
        InstrumentSaved saved => Saved(
            $"the instrument {saved.Instrument?.Name}", earlier.OfType<InstrumentSaved>().LastOrDefault()?.Instrument,
            saved.Instrument, "log"),
        InstrumentEventLogged logged => new($"Added to the log of {logged.Name}", Facts.Of(logged.Entry)),
        UserAdded added => new($"Added the user {added.User?.Name}", Facts.Of(added.User)),
        UserChanged changed => Saved($"the user {changed.User?.Name}", changed.Previous, changed.User),

        // The key's hash is of no use to a reader.
        KeyIssued issued => new("Issued an API key", Facts.Of(issued.Key)),
        KeyRevoked revoked => new($"Revoked the API key {revoked.KeyId}"),
        _ => BatchTellings.Of(stored, earlier, batch ?? new Batch()) ?? Plain(stored, earlier),
    };

    /// <summary>The field "reason" of the event, or of a message directly in it, such as a signature.</summary>
    public static string? ReasonOf(IMessage stored) => stored.Descriptor.Fields.InFieldNumberOrder()
        .Select(field => field.Accessor.GetValue(stored)).OfType<IMessage>().Prepend(stored)
        .Select(part => Facts.TextOf(part, "reason")).FirstOrDefault(reason => reason.Length > 0);

    private static Telling Saved(string thing, IMessage? old, IMessage? fresh, params string[] omitted) =>
        new($"{(old is null ? "Saved" : "Changed")} {thing}", Facts.Of(old, "", omitted), Facts.Of(fresh, "", omitted));

    private static Telling Plain(IMessage stored, IReadOnlyList<IMessage> earlier)
    {
        var (type, words) = (stored.Descriptor.Name, Facts.Words(stored.Descriptor.Name));
        var telling = new Telling(char.ToUpperInvariant(words[0]) + words[1..], Facts.Of(stored, "", Unsaid));
        if (!NewState.Any(ending => type.EndsWith(ending, StringComparison.Ordinal)))
        {
            return telling;
        }

        var ids = stored.Descriptor.Fields.InFieldNumberOrder().Select(field => field.Name)
            .Where(name => name.EndsWith("_id", StringComparison.Ordinal) && name != "request_id").ToList();
        var same = earlier.Where(before => ids.TrueForAll(id => Facts.TextOf(before, id) == Facts.TextOf(stored, id))).Reverse()
            .ToList();

        // With none of its own kind before it, a value's old state is in whichever event last gave it.
        var keys = telling.New.Select(fact => fact.Key).ToHashSet();
        return telling with
        {
            Old = same.Find(before => before.Descriptor == stored.Descriptor) is { } last
                ? Facts.Of(last, "", Unsaid)
                : same.SelectMany(before => Facts.Of(before, "", Unsaid)).Where(fact => keys.Contains(fact.Key))
                    .DistinctBy(fact => fact.Key),
        };
    }
}
