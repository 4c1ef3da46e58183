using Congener.Common.V1;
using Google.Protobuf;

namespace Congener.Cli.Applying;

/// <summary>One YAML document: what a lab's settings, an instrument, a method or a specification should be.</summary>
/// <param name="Start">The file, and the line before the document's first.</param>
/// <param name="Yaml">The document in the form that the kind's own file has, line for line.</param>
/// <param name="Written">That text as a message, with nothing inherited.</param>
internal sealed record Declaration(Kind Kind, Source Start, string Yaml, IMessage Written)
{
    /// <summary>The lab that it is meant for; empty is the caller's.</summary>
    public string Lab { get; init; } = "";

    /// <summary>Empty for a lab's settings, of which there is one set.</summary>
    public string Name => Kind == Kind.Lab ? "" : Text("name");

    public string Extends => Text("extends");

    public string KindName => Kind.ToString().ToLowerInvariant();

    /// <summary>A fault whose line counts from the document's start, as one of the whole file.</summary>
    public static Fault Placed(Source start, Fault fault) => Fault.At(
        new Source { File = start.File, Row = start.Row + Math.Max(fault.Source?.Row ?? 0, 1) },
        fault.Source?.Column ?? "",
        fault.Message);

    public Fault FaultAt(string key, string message) => Placed(Start, Fault.At(null, key, message));

    private string Text(string field) =>
        ((string?)Written.Descriptor.FindFieldByName(field)?.Accessor.GetValue(Written) ?? "").Trim();
}

/// <summary>In the order of applying.</summary>
internal enum Kind
{
    Lab,
    Instrument,
    Method,
    Specification,
}
