using Congener.Common.V1;
using Congener.Methods.V1;
using Congener.Metrology.Compounds;
using Congener.Metrology.Units;
using Congener.Platform.Yaml;
using Congener.Sdk;

namespace Congener.Calibration.Methods;

/// <summary>Turns the text of a method file into a complete, checked method.</summary>
public static class MethodFile
{
    /// <summary>As written, so that the caller can see what it extends.</summary>
    public static MethodDefinition Parse(string yaml, string file) => ProtoYaml.Parse<MethodDefinition>(yaml, file);

    /// <summary>Fills in what is inherited or implied, so that a batch pins everything that its results depend on.</summary>
    /// <param name="parent">The method that it extends, if any.</param>
    /// <exception cref="RefusedException">With every fault of the method.</exception>
    public static MethodDefinition Complete(MethodDefinition written, MethodDefinition? parent, string file)
    {
        var own = written.Clone();
        var inherited = new CompoundNames(parent ?? new MethodDefinition());
        foreach (var compound in own.Compounds)
        {
            compound.Name = inherited.Find(compound.Name) ?? compound.Name;
        }

        var faults = MethodRules.OfFile(own).ToList();
        var method = parent is null ? own : MethodInheritance.Extend(parent, own, faults);
        FillIn(method);
        faults.AddRange(MethodRules.Of(method));
        RefusedException.ThrowIfAny([.. faults.Select(fault => Fault.At(new Source { File = file }, fault.Key, fault.Cause))]);

        method.Extends = "";
        method.Revision = "";
        method.Revision = Fingerprint.Of(method);
        return method;
    }

    private static void FillIn(MethodDefinition method)
    {
        var names = new CompoundNames(method);
        string Spell(string name) => names.Find(name) ?? name;

        method.ReferenceCompound = method.Reference switch
        {
            Reference.Ethanol => Compound.Ethanol,
            Reference.Added => Spell(method.ReferenceCompound),
            _ => "",
        };
        if (CompoundCatalogue.Find(method.ReferenceCompound) is { } reference && method.Compound(reference.Name) is null)
        {
            MethodInheritance.Place(method, new MethodCompound { Name = reference.Name });
        }

        method.Unit = method.Unit.Length == 0 ? ContentUnit.MgPerLAa.Name : ContentUnit.Find(method.Unit)?.Name ?? method.Unit;
        foreach (var compound in method.Compounds)
        {
            FillIn(compound);
        }

        foreach (var sum in method.Sums)
        {
            foreach (var typed in new[] { sum.Compounds, sum.IfMeasured, sum.OnlyWith })
            {
                var terms = typed.Select(Spell).ToList();
                typed.Clear();
                typed.AddRange(terms);
            }

            Rekey(sum.Weights, Spell);
        }

        foreach (var solution in method.Solutions)
        {
            Rekey(solution.Contents, Spell);
            Rekey(solution.MassesMg, Spell);
        }

        method.Calibration ??= new CalibrationModel();
        method.BlankCorrection ??= new BlankCorrectionRule();
        method.Checks ??= new CheckRules();
        method.Uncertainty ??= new UncertaintyDefaults();
        method.Reporting ??= new Reporting();
        if (method.Reporting.RoundingCase == Reporting.RoundingOneofCase.None)
        {
            method.Reporting.SignificantDigits = 3;
        }
    }

    private static void FillIn(MethodCompound compound)
    {
        compound.Unit = ContentUnit.Find(compound.Unit)?.Name ?? compound.Unit;
        if (CompoundCatalogue.Find(compound.Name) is not { } known)
        {
            return;
        }

        compound.NameRu = compound.NameRu.Length > 0 ? compound.NameRu : known.NameRu;
        if (!compound.HasDensityGPerMl && known.DensityGPerMl is { } density)
        {
            compound.DensityGPerMl = density;
        }
    }

    private static void Rekey<T>(IDictionary<string, T> byCompound, Func<string, string> spell)
    {
        var entries = byCompound.ToList();
        byCompound.Clear();
        foreach (var (name, value) in entries)
        {
            byCompound[spell(name)] = value;
        }
    }
}
