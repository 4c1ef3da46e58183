using Congener.Metrology.Units;

namespace Congener.Calibration.Solutions;

/// <summary>The units of the solutions sheet.</summary>
internal static class AmountUnits
{
    private static readonly (string Name, Measure Measure, double Scale)[] All =
    [
        ("mg", Measure.Weighed, 1),
        ("g", Measure.Weighed, 1e3),
        ("kg", Measure.Weighed, 1e6),
        ("uL", Measure.Pipetted, 1e-3),
        ("mL", Measure.Pipetted, 1),
        ("L", Measure.Pipetted, 1e3),
        ("mL total", Measure.MadeUp, 1),
        ("L total", Measure.MadeUp, 1e3),
        .. ContentUnit.All.Select(unit => (unit.Name, Measure.Stated, 1.0)),
    ];

    public static IEnumerable<string> Names => All.Select(unit => unit.Name);

    public static (string Name, Measure Measure, double Scale)? Find(string name) =>
        Array.FindIndex(All, unit => unit.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is >= 0 and var at
            ? All[at] : null;
}
