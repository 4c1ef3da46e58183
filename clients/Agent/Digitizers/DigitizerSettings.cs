using Congener.LiveRuns;
using Congener.Metrology;

namespace Congener.Agent.Digitizers;

/// <param name="RunMin">How long to record after each start. It must end before the next injection.</param>
public sealed record DigitizerSettings(double RunMin)
{
    public double RateHz { get; init; } = 20;

    /// <summary>Fixed, because autoranging disturbs the timing.</summary>
    public double RangeV { get; init; } = 1;

    /// <summary>For the connection, and for each answer.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>A meter that answers but has no readings for this long has stopped.</summary>
    public TimeSpan Quiet { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>Dates the runs, measures <see cref="Patience"/>, and shows that the computer has slept.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <exception cref="BadInputException">A setting is out of range.</exception>
    public DigitizerSettings Checked() => this switch
    {
        { RateHz: not (>= 1 and <= 1000) } => throw new BadInputException("The rate is 1 to 1000 Hz."),
        { RangeV: not (0.1 or 1 or 10 or 100) } => throw new BadInputException("The range is 0.1, 1, 10 or 100 V."),
        _ when RunMin * 60 * RateHz is not (>= 10 and <= RunFile.MostPoints * 2 / 3) =>
            throw new BadInputException("A run has 10 to 1,000,000 readings. Check its length and the rate."),
        _ => this,
    };
}
