using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;
using Congener.Metrology.Units;

namespace Congener.Agent.Simulation;

/// <summary>
/// Fills vials for a batch's queued injections. Solutions are mixed as their sheet says, by a mass balance that shares no code
/// with the calibration's. Samples, and the impurities of a blank, are made up from their names.
/// </summary>
public sealed class VirtualTray
{
    private readonly Batch batch;
    private readonly string[] congeners;
    private readonly HashSet<string> mixing = [];

    private VirtualTray(Batch batch)
    {
        this.batch = batch;
        congeners =
        [
            .. batch.Solutions.Select(row => CompoundCatalogue.Find(row.Component)?.Name).OfType<string>()
                .Except([Compound.Ethanol, Compound.Water]).DefaultIfEmpty("methanol"),
        ];
    }

    /// <exception cref="BadInputException">The batch needs something that the simulator lacks.</exception>
    public static IReadOnlyList<VirtualInjection> For(Batch batch)
    {
        var tray = new VirtualTray(batch);
        List<VirtualInjection> vials =
        [
            .. batch.Injections.Where(row => row is { Queued: true, Exclude: "" })
                .Select(row => new VirtualInjection(row.Name, tray.Fill(row))),
        ];
        vials.ForEach(vial => VirtualChromatograph.Check(vial.Liquid));
        return vials.Count > 0 ? vials : throw new BadInputException("The sequence has no row without a file or areas.");
    }

    // Evenly spread on a logarithmic scale, and the same for the same names.
    private static double MadeUp(string name, string compound, double least, double most) =>
        least * Math.Pow(most / least, Convert.ToInt32(Fingerprint.Of(name, compound)[..4], 16) / 65535.0);

    private Liquid Fill(Injection row)
    {
        if (row.HasIstdMassG || row.HasIstdSolutionG || row.SpikeOf.Length > 0)
        {
            throw new BadInputException($"The simulator adds no internal standard and no spike, which '{row.Name}' needs.");
        }

        if (row.Role == Role.Wash)
        {
            return Liquid.Reagent(Compound.Water);
        }

        if (row.Role is Role.Standard or Role.Linearity || (row.Role != Role.Sample && RowsOf(row.Name).Count > 0))
        {
            return Solution(row.Name);
        }

        var (least, most) = row.Role == Role.Blank ? (1, 4) : (10, 400);
        var abv = batch.Injections.FirstOrDefault(other => other.Name == row.Name && other.HasAbv)?.Abv ?? 40;
        return abv / row.DilutionFactor is > 0 and <= 100 and var injected
            ? Liquid.Spirit(injected, congeners.Select(compound => (compound, MadeUp(row.Name, compound, least, most))))
            : throw new BadInputException($"The strength or dilution of '{row.Name}' is out of range.");
    }

    private List<SolutionComponent> RowsOf(string name) =>
        [.. batch.Solutions.Where(row => row.Name == name)];

    private Liquid Solution(string name)
    {
        var rows = RowsOf(name);
        if (rows.Count == 0 || !mixing.Add(name) || rows.Exists(row => !(row.Amount >= 0 && row.HasAmount)))
        {
            throw new BadInputException($"The simulator cannot make '{name}': it needs all its amounts on this solutions sheet.");
        }

        var liquid = rows.TrueForAll(row => ContentUnit.Find(row.Unit) is not null) ? Stated(name, rows) : Mixed(rows);
        mixing.Remove(name);
        return liquid;
    }

    private Liquid Stated(string name, List<SolutionComponent> rows)
    {
        var contents = rows.Select(row => (Compound: CompoundOf(row), Row: row)).ToList();
        if (contents.Find(one => one.Compound.Name == Compound.Ethanol).Row
            is not { Unit: "%vol", Amount: > 0 and <= 100 and var abv })
        {
            throw new BadInputException($"The simulator needs the strength of '{name}' in %vol.");
        }

        var isBlank = batch.Injections.Any(row => row.Role == Role.Blank && row.Name == name);
        var held = congeners.Where(_ => isBlank).ToDictionary(compound => compound, compound => MadeUp(name, compound, 1, 4));
        foreach (var (compound, row) in contents.Where(one => one.Compound.Name is not (Compound.Ethanol or Compound.Water)))
        {
            held[compound.Name] = Concentration.Of(row.Amount, ContentUnit.Named(row.Unit), compound.DensityGPerMl)
                ?.In(ContentUnit.MgPerLAa, compound.DensityGPerMl, abv) ?? 0;
        }

        return Liquid.Spirit(abv, held.Select(one => (one.Key, one.Value)));
    }

    // Volumes are taken to add up, which is close enough for portions of a few percent.
    private Liquid Mixed(List<SolutionComponent> rows)
    {
        var parts = new List<(Liquid Liquid, double Mg)>();
        var filledMl = 0.0;
        foreach (var row in rows.OrderBy(one => one.Unit.EndsWith("total", StringComparison.Ordinal)))
        {
            var reagent = RowsOf(row.Component).Count > 0 ? null : CompoundOf(row);
            var liquid = reagent is null ? Solution(row.Component) : Liquid.Reagent(reagent.Name, row.HasPurity ? row.Purity : 1);
            var mgPerMl = 1000 * reagent?.DensityGPerMl ?? liquid.DensityGPerL;
            var mg = row.Unit switch
            {
                "mg" => row.Amount,
                "g" => 1e3 * row.Amount,
                "kg" => 1e6 * row.Amount,
                "uL" => row.Amount / 1e3 * mgPerMl,
                "mL" => row.Amount * mgPerMl,
                "mL total" => (row.Amount - filledMl) * mgPerMl,
                _ => throw new BadInputException($"The simulator cannot mix '{row.Name}' with an amount in {row.Unit}."),
            };
            filledMl += mg / mgPerMl;
            parts.Add((liquid, mg));
        }

        return Liquid.Mix(parts);
    }

    private static Compound CompoundOf(SolutionComponent row) => CompoundCatalogue.Find(row.Component)
        ?? throw new BadInputException($"The simulator does not know '{row.Component}' in '{row.Name}'.");
}
