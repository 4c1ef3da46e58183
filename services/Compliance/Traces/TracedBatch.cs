using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Integration.V1;
using Congener.Methods.V1;

namespace Congener.Compliance.Traces;

public sealed record TracedEdit(PeaksEdited Edit, string User, DateTimeOffset Time);

/// <summary>A batch as it stood when a result was worked from it.</summary>
/// <param name="Injections">By number less 1.</param>
public sealed record TracedBatch(
    string Id, Batch Batch, MethodDefinition Method, IReadOnlyList<IdentifiedInjection> Injections, CalibrationRecord Calibration)
{
    public IReadOnlyList<TracedEdit> Edits { get; init; } = [];

    /// <summary>The batches whose calibration or solutions it uses, by id.</summary>
    public IReadOnlyDictionary<string, TracedBatch> Sources { get; init; } = new Dictionary<string, TracedBatch>();

    /// <param name="source">The row that it was typed in. The node then has the hash of that sheet.</param>
    public TraceNode Node(TraceKind kind, string label, double? value = null, string unit = "", Source? source = null)
    {
        var node = new TraceNode { Kind = kind, Label = label, Unit = unit, Source = source, BatchId = Id };
        if (value is { } known)
        {
            node.Value = known;
        }

        // A workbook's tab is "batch.xlsx, tab solutions".
        var file = source?.File ?? "";
        node.Sha256 = Batch.Sheets
            .FirstOrDefault(sheet => file == sheet.Name || file.StartsWith(sheet.Name + ", ", StringComparison.Ordinal))
            ?.Sha256 ?? "";
        return node;
    }
}

internal static class TraceNodes
{
    /// <summary>Leaves out the parts that are empty.</summary>
    public static TraceNode Saying(this TraceNode node, params string[] parts)
    {
        node.Detail = string.Join("; ", parts.Where(part => part.Length > 0));
        return node;
    }

    /// <summary>Leaves out the children that are absent.</summary>
    public static TraceNode Over(this TraceNode node, params IEnumerable<TraceNode?> children)
    {
        node.Children.AddRange(children.OfType<TraceNode>());
        return node;
    }

    /// <summary>Such as "lot 4711", or nothing where there is no lot.</summary>
    public static string Labelled(string label, string text) => text.Length > 0 ? $"{label} {text}" : "";
}
