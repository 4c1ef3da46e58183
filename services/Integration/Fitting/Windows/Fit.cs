namespace Congener.Integration.Fitting.Windows;

/// <summary>One explanation of a window's signal.</summary>
/// <param name="Baseline">The amount of each of the window's terms.</param>
/// <param name="Residuals">The signal less the model, in what <see cref="Window.Tolerance"/> and the noise allow.</param>
/// <param name="Cost">The squares of the residuals and of every parameter's pull, and the parts' fees.</param>
internal sealed record Fit(Window Window, IReadOnlyList<Part> Parts, double[] Baseline, double[] Residuals, double Cost)
{
    // In widths on either side of a peak's time.
    private const double Core = 3;

    // What a pull or a residual costs by chance. It is under 1, since the noise and the freedoms are stated generously.
    private const double ByChance = 0.5;

    public IEnumerable<Part> Compounds => Parts.Where(part => part.Kind == PartKind.Compound);

    public Part this[string compound] => Compounds.First(part => part.Compound == compound);

    /// <summary>The mean square of the residuals under a part.</summary>
    public double Misfit(Part part)
    {
        var (reachS, times) = (Core * part.WidthS, Window.Times);
        return Residuals.Where((_, place) => Math.Abs(times.At(place) - part.TimeS) < reachS)
            .Select(residual => residual * residual).DefaultIfEmpty().Average();
    }

    /// <summary>How much a part's pulls, and the residuals under it, cost beyond what chance gives.</summary>
    public double Strain(Part part) =>
        part.Parameters.Skip(Part.ModesAt).Sum(parameter => (parameter.Pull * parameter.Pull) - ByChance)
        + (Math.Max(0, Misfit(part) - ByChance) * 2 * Core * part.WidthS / Window.Times.StepS);

    public IEnumerable<Part> Without(Part part) => Parts.Where(other => !ReferenceEquals(other, part));
}
