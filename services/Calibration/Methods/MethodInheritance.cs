using System.Collections;
using Congener.Methods.V1;
using Congener.Metrology.Compounds;
using Google.Protobuf;

namespace Congener.Calibration.Methods;

/// <summary>The meaning of <c>extends</c>.</summary>
internal static class MethodInheritance
{
    private static readonly List<string> WaxOrder = [.. CompoundCatalogue.All.Select(compound => compound.Name)];

    public static MethodDefinition Extend(MethodDefinition parent, MethodDefinition own, List<MethodFault> faults)
    {
        var method = parent.Clone();
        var rest = own.Clone();
        rest.Compounds.Clear();
        rest.Sums.Clear();

        // Another method's titles would misname this one on a report.
        (method.Title, method.TitleRu) = ("", "");
        Overlay(method, rest);
        foreach (var compound in own.Compounds)
        {
            if (method.Compound(compound.Name) is { } inherited)
            {
                Overlay(inherited, compound);
                if (compound.After.Length == 0)
                {
                    continue;
                }

                method.Compounds.Remove(inherited);
                PlaceAfter(method, inherited, faults);
            }
            else if (compound.After.Length > 0)
            {
                PlaceAfter(method, compound, faults);
            }
            else
            {
                Place(method, compound);
            }
        }

        foreach (var sum in own.Sums)
        {
            if (method.Sums.FirstOrDefault(inherited => inherited.Name == sum.Name) is { } replaced)
            {
                method.Sums.Remove(replaced);
            }

            method.Sums.Add(sum);
        }

        return method;
    }

    /// <summary>Puts a compound where it elutes on a wax column, or last and unplaced if that is unknown.</summary>
    public static void Place(MethodDefinition method, MethodCompound compound)
    {
        var rank = WaxOrder.IndexOf(compound.Name);
        var later = method.Compounds.FirstOrDefault(other => rank >= 0 && WaxOrder.IndexOf(other.Name) > rank);
        compound.Unplaced = rank < 0;
        method.Compounds.Insert(later is null ? method.Compounds.Count : method.Compounds.IndexOf(later), compound);
    }

    private static void PlaceAfter(MethodDefinition method, MethodCompound compound, List<MethodFault> faults)
    {
        var before = method.Compound(new CompoundNames(method).Find(compound.After) ?? "");
        if (before is null)
        {
            faults.Add(new("after", $"{compound.Name} is to follow '{compound.After}', which the method does not list."));
        }

        (compound.After, compound.Unplaced) = ("", before?.Unplaced ?? true);
        method.Compounds.Insert(before is null ? method.Compounds.Count : method.Compounds.IndexOf(before) + 1, compound);
    }

    // As protobuf's own merge, but a list replaces the inherited one.
    private static void Overlay(IMessage target, IMessage own)
    {
        foreach (var field in own.Descriptor.Fields.InDeclarationOrder())
        {
            var (value, inherited) = (field.Accessor.GetValue(own), field.Accessor.GetValue(target));
            switch (value)
            {
                case IList { Count: > 0 } items:
                    ((IList)inherited).Clear();
                    foreach (var item in items)
                    {
                        ((IList)inherited).Add(item);
                    }

                    break;
                case IMessage part when inherited is IMessage whole:
                    Overlay(whole, part);
                    break;
                case not ICollection when field.HasPresence ? field.Accessor.HasValue(own) : !IsDefault(value):
                    field.Accessor.SetValue(target, value);
                    break;
            }
        }
    }

    private static bool IsDefault(object value) =>
        value is "" || (value is ValueType && value.Equals(Activator.CreateInstance(value.GetType())));
}
