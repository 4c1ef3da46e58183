using Congener.Compliance.History;
using Congener.Compliance.V1;

namespace Congener.Compliance.ControlCharts;

/// <summary>An instrument's charts under one method: one for each compound that has a control or a factor.</summary>
internal static class Charts
{
    /// <param name="last">How many of the latest points to show. The ones before them still count in the rules.</param>
    public static IEnumerable<ControlChart> Of(InstrumentUse use, LabHistory history, int last)
    {
        var controls = history.Controls.CountedOnce().SelectMany(control => control.ControlPoints)
            .ToLookup(point => point.Compound);
        var calibrated = history.Duties.SelectMany(duty => duty.Factors.Keys).Order(StringComparer.Ordinal);
        foreach (var compound in controls.Select(points => points.Key).Union(calibrated))
        {
            var points = ControlSeries.Judge(controls[compound]);
            yield return new ControlChart
            {
                Instrument = use.Instrument,
                Method = use.Method,
                Compound = compound,
                Points = { points.TakeLast(last) },
                Factors = { FactorDrift.Series(history.Duties, history.Instrument, compound).TakeLast(last) },
                OutOfControl = ControlSeries.Unresolved(points) is not null,
            };
        }
    }
}
