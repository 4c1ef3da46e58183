using Congener.Integration.Fitting.Numerics;
using Congener.Integration.Fitting.Shapes;
using Congener.Integration.Peaks;

namespace Congener.Integration.Fitting.Windows;

internal enum PartKind
{
    Compound,
    Foreign,

    /// <summary>A foreign peak several times as wide as its neighbours, such as an acid's. It may lie under a compound.</summary>
    Hump,

    /// <summary>The front or the tail of something large outside the window.</summary>
    Flank,
}

/// <summary>One peak of a fit: (size / width) · profile((t − time) / width), deformed by any overload.</summary>
/// <param name="Parameters">Size, time, log width, the profile's modes, and under overload its delay and sharpening.</param>
internal sealed record Part(PartKind Kind, Profile Profile, Parameter[] Parameters)
{
    public const int SizeAt = 0, TimeAt = 1, WidthAt = 2, ModesAt = 3;

    // A time stays within so many widths of what was expected, and a width within a factor of two.
    private const double TimeReach = 3, LogWidthReach = 0.7;

    // A size is expected to be nothing in particular.
    private const double AnySize = 1e15;

    /// <summary>Empty unless the part is a compound.</summary>
    public string Compound { get; init; } = "";

    public Distortion? Distortion { get; init; }

    /// <summary>What believing in this part adds to a fit's cost.</summary>
    public double Fee { get; init; }

    public bool IsForeign => Kind is PartKind.Foreign or PartKind.Hump;

    /// <summary>Its area, but for what the modes add.</summary>
    public double Size => Parameters[SizeAt].Value;

    public double TimeS => Parameters[TimeAt].Value;

    public double ExpectedS => Parameters[TimeAt].Expected.Value;

    public double WidthS => PortableMath.Exp(Parameters[WidthAt].Value);

    /// <summary>How far overload has moved its steep side, s; negative for earlier.</summary>
    public double DelayS => Distortion is null ? 0 : Math.Max(0, Parameters[^2].Value) * WidthS * (Distortion.Fronts ? 1 : -1);

    public double Area => Size * ShapeAxis.Area(ShapeAxis.Heights(LogHeights()));

    public static Part Of(PartKind kind, Profile profile, double size, Estimate timeS, Estimate logWidth) => new(
        kind,
        profile,
        [
            new Parameter(size, new Estimate(0, AnySize), 0, double.MaxValue),
            Parameter.Near(timeS, TimeReach * PortableMath.Exp(logWidth.Value)),
            Parameter.Near(logWidth, LogWidthReach),
            .. profile.Modes.Select(_ => Parameter.Unit),
        ]);

    public Part With(int at, Parameter parameter)
    {
        Parameter[] parameters = [.. Parameters];
        parameters[at] = parameter;
        return this with { Parameters = parameters };
    }

    public Part With(int at, double value) => With(at, Parameters[at] with { Value = value });

    /// <summary>With another profile, whose modes start at zero. The part has no distortion.</summary>
    public Part Reshaped(Profile profile) =>
        this with { Profile = profile, Parameters = [.. Parameters.Take(ModesAt), .. profile.Modes.Select(_ => Parameter.Unit)] };

    /// <summary>With every figure of its shape back at what was expected.</summary>
    public Part Relaxed() => this with
    {
        Parameters = [.. Parameters.Select((one, at) => at < WidthAt ? one : one with { Value = one.Expected.Value })],
    };

    /// <summary>With another part's size added, at the centre of the two.</summary>
    public Part Absorbing(Part other) => other.Size > 0
        ? With(SizeAt, Size + other.Size).With(TimeAt, ((TimeS * Size) + (other.TimeS * other.Size)) / (Size + other.Size))
        : this;

    /// <summary>The profile with its modes as they stand.</summary>
    public double[] LogHeights()
    {
        double[] sum = [.. Profile.LogHeights];
        for (var mode = 0; mode < Profile.Modes.Length; mode++)
        {
            Lanes.AddScaled(sum, Profile.Modes[mode], Parameters[ModesAt + mode].Value);
        }

        return sum;
    }

    /// <summary>How the area changes with each parameter.</summary>
    public double[] AreaSlopes()
    {
        var (slopes, heights) = (new double[Parameters.Length], ShapeAxis.Heights(LogHeights()));
        slopes[SizeAt] = ShapeAxis.Area(heights);
        for (var mode = 0; mode < Profile.Modes.Length; mode++)
        {
            slopes[ModesAt + mode] =
                Size * ShapeAxis.Step * Lanes.Dot(heights.AsSpan(0, ShapeAxis.Place(ShapeAxis.AreaEnd)), Profile.Modes[mode]);
        }

        return slopes;
    }
}
