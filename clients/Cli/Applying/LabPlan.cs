using Congener.Common.V1;
using Congener.Metrology;
using Congener.Sdk;
using Grpc.Core;

namespace Congener.Cli.Applying;

/// <summary>Works out one lab's changes, in an order in which they can be made.</summary>
internal sealed class LabPlan(CongenerClient client, List<Declaration> declared, List<Fault> faults)
{
    /// <summary>Adds to the faults, and stores nothing.</summary>
    public async Task<List<Change>> MakeAsync(CancellationToken cancel)
    {
        foreach (var same in declared.GroupBy(one => (one.Kind, Key(one.Kind, one.Name))))
        {
            faults.AddRange(same.Skip(1).Select(again => again.FaultAt(
                "name", $"This {again.KindName} is also declared in {same.First().Start.File}.")));
        }

        var changes = new List<Change>();
        var lineages = declared.Select(one => (Declared: one, Ancestors: Ancestors(one))).ToList();
        foreach (var (one, ancestors) in lineages.OrderBy(line => line.Declared.Kind).ThenBy(line => line.Ancestors.Count))
        {
            if (ancestors.Contains(one))
            {
                faults.Add(one.FaultAt("extends", $"'{one.Name}' extends itself, by way of '{one.Extends}'."));
            }
            else if (ancestors.TrueForAll(ancestor => changes.Exists(change => change.Declared == ancestor)))
            {
                // The faults of one whose parent is faulty would only follow from those.
                changes.AddRange(await CheckAsync(one, ancestors, cancel) is { } change ? [change] : []);
            }
        }

        return changes;
    }

    // As each service tells names apart.
    private static string Key(Kind kind, string name) =>
        kind == Kind.Specification ? Spelling.Key(name) : name.ToLowerInvariant();

    // A specification that extends its own name starts from the built-in one.
    private Declaration? Parent(Declaration child) => child.Extends.Length == 0 ? null : declared.Find(one =>
        one.Kind == child.Kind && Key(one.Kind, one.Name) == Key(child.Kind, child.Extends)
        && (one != child || child.Kind == Kind.Method));

    private List<Declaration> Ancestors(Declaration child)
    {
        var ancestors = new List<Declaration>();
        for (var parent = Parent(child); parent is not null && !ancestors.Contains(parent); parent = Parent(parent))
        {
            ancestors.Insert(0, parent);
        }

        return ancestors;
    }

    private async Task<Change?> CheckAsync(Declaration one, List<Declaration> ancestors, CancellationToken cancel)
    {
        try
        {
            return await Change.PlanAsync(client, one, ancestors, cancel);
        }
        catch (RpcException error) when (error.StatusCode is StatusCode.InvalidArgument or StatusCode.PermissionDenied)
        {
            faults.AddRange(RefusedException.FaultsOf(error).Select(fault => Declaration.Placed(one.Start, fault)));
            return null;
        }
    }
}
