using Congener.Acquisition.V1;
using Congener.Calibration.Solutions;
using Congener.Common.V1;
using Congener.Integration.V1;
using Congener.Methods.V1;

namespace Congener.Calibration.Factors;

/// <summary>One compound's response in one injection of a standard or blank.</summary>
public sealed record Observation(Injection Row, IdentifiedInjection Injection, CompoundPeak Peak, double Response)
{
    public string Solution => Row.Name;

    /// <summary>A solution that the sequence dilutes is another level of the calibration.</summary>
    public (string Solution, double Dilution) Vial => (Row.Name, Row.DilutionFactor);

    /// <summary>Replicates with the same weighing of the internal standard share it, so its error does not average out.</summary>
    public object Dose => (Vial, Row.Determination, Row.IstdMassG, Row.IstdSolutionG, Row.TakenMl);
}

/// <summary>What the injections of standards and blanks show, by compound.</summary>
public sealed class Observations
{
    public Observations(
        Batch batch, IReadOnlyList<IdentifiedInjection> injections, MethodDefinition method, RecipeBook book, List<Fault> faults)
    {
        var all = new List<Observation>();
        var needed = batch.Injections.Zip(injections)
            .Where(pair => Needs(method, pair.First) && !IsRinse(pair.First, method, book));

        // What stops every injection alike, such as having no retention times, is one fault.
        var alike = injections is [{ Blocked.Length: > 0 } first, ..] && injections.All(one => one.Blocked == first.Blocked);
        foreach (var (row, injection) in alike ? needed.Take(1) : needed)
        {
            if (injection.Blocked.Length > 0)
            {
                var role = row.Role == Role.Blank ? "blank" : "standard";
                faults.Add(Fault.At(row.Source, "",
                    $"The {role} '{row.Name}' cannot be used: {injection.Blocked.TrimEnd('.')}. "
                    + "Mend it, or give a reason in the column 'exclude'."));
                continue;
            }

            all.AddRange(injection.Compounds.Select(peak =>
                new Observation(row, injection, peak, injection.Response(peak, method))));
        }

        Standards = all.Where(seen => seen.Row.Role == Role.Standard).ToLookup(seen => seen.Peak.Compound);
        Blanks = all.Where(seen => seen.Row.Role == Role.Blank).ToLookup(seen => seen.Peak.Compound);
        UnusedBlanks =
        [
            .. from pair in batch.Injections.Zip(injections)
               where !method.CorrectsBlank && pair is ({ Role: Role.Blank, Exclude: "" }, { Blocked: "", Waiting: false })
               from peak in pair.Second.Compounds
               select new Observation(pair.First, pair.Second, peak, pair.Second.Response(peak, method)),
        ];
    }

    public ILookup<string, Observation> Standards { get; }

    /// <summary>The blanks that a method which does not correct for them was given all the same.</summary>
    public IReadOnlyList<Observation> UnusedBlanks { get; }

    /// <summary>Empty under a method that does not correct for the blank.</summary>
    public ILookup<string, Observation> Blanks { get; }

    /// <summary>Whether the calibration has to wait for this injection.</summary>
    public static bool Needs(MethodDefinition method, Injection row) =>
        row.Exclude.Length == 0 && (row.Role == Role.Standard || (row.Role == Role.Blank && method.CorrectsBlank));

    /// <summary>A "blank" that can correct no standard: it is not on the solutions sheet, or is water there.</summary>
    public static bool IsRinse(Injection row, MethodDefinition method, RecipeBook book) => row.Role == Role.Blank
        && (book.Find(row.Name) is null
            || (method.Reference == Reference.Ethanol && !book.CompoundsIn(row.Name).Contains(method.ReferenceCompound)));
}
