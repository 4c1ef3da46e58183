using Congener.Acquisition.V1;

namespace Congener.Calibration.V1;

public partial class CalibrationRecord
{
    /// <summary>The solution that brought the row's internal standard, if one did.</summary>
    internal Solution? DosingOf(Injection row) =>
        row.IstdSolution.Length > 0 ? Solutions.FirstOrDefault(solution => solution.Name == row.IstdSolution) : null;

    /// <summary>mg of the internal standard in a gram of that solution.</summary>
    internal double? DosingMgPerG(Injection row) => DosingOf(row)?.InternalStandardMgPerG;

    /// <summary>The level of a compound that came into the vial with the internal standard.</summary>
    internal double DosingLevel(Injection row, string compound) =>
        DosingOf(row)?.Contents.FirstOrDefault(content => content.Compound == compound)?.Level ?? 0;
}

public partial class Factor
{
    /// <summary>What the budget lacks where the standards were injected too seldom to show their scatter.</summary>
    internal const string LackingScatter = "the standard's scatter";

    /// <summary>The factor for one injection: that of its bracket, else this.</summary>
    internal Factor At(int injection) =>
        Brackets.FirstOrDefault(bracket => bracket.AfterInjection < injection && injection < bracket.BeforeInjection)?.Factor
        ?? this;
}

public partial class CalibrationPoint
{
    /// <summary>What the line reads for this injection, over what it was assigned.</summary>
    internal double Recovery => 1 + (ResidualPercent / 100);

    /// <summary>The injections of one standard, in groups that follow one another.</summary>
    internal static List<List<CalibrationPoint>> InGroups(IEnumerable<CalibrationPoint> vial) =>
        [.. vial.Index().GroupBy(one => one.Item.Injection - one.Index, one => one.Item).Select(group => group.ToList())];
}
