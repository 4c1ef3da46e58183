namespace Congener.Integration.Identifications;

/// <summary>
/// How a run's times differ from the expected ones: a late start shifts them, and a slower flow stretches them.
/// </summary>
/// <param name="Stretch">A fraction: 0.01 makes every time 1 % longer.</param>
internal readonly record struct Drift(double ShiftMin, double Stretch)
{
    /// <summary>The drift with this stretch that puts an expected time on an observed one.</summary>
    public static Drift Through(double expectedMin, double observedMin, double stretch) =>
        new(observedMin - (expectedMin * (1 + stretch)), stretch);

    public double Apply(double expectedMin) => ShiftMin + (expectedMin * (1 + Stretch));

    public double Undo(double observedMin) => (observedMin - ShiftMin) / (1 + Stretch);
}
