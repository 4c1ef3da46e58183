using System.Globalization;
using System.Text;
using Congener.Metrology;

namespace Congener.Tests.Support;

/// <summary>A peak of known area, in mV·s: a Gaussian, smeared in the ways that a column and an inlet do it.</summary>
/// <param name="RetentionMin">Centre of the Gaussian. Tailing and overload move the top a little.</param>
public sealed record SyntheticPeak(double RetentionMin, double Area)
{
    public double SigmaS { get; init; } = 1.1;

    /// <summary>Time constant of the exponential tail.</summary>
    public double TailS { get; init; } = 0.4;

    /// <summary>Base of the triangle that column overload makes: positive tails, negative fronts.</summary>
    public double OverloadS { get; init; }

    /// <summary>Share of the area in a slow exponential, as a solvent has.</summary>
    public double SlowShare { get; init; }

    /// <summary>Its time constant: positive tails, negative fronts.</summary>
    public double SlowS { get; init; } = 20;
}

/// <summary>A seeded chromatogram in mV whose true areas are known.</summary>
public sealed record SyntheticTrace(IReadOnlyList<SyntheticPeak> Peaks)
{
    /// <summary>Retention on a wax column, and area per mass relative to ethanol's.</summary>
    public static IReadOnlyDictionary<string, (double RetentionMin, double Response)> WaxColumn { get; } =
        new Dictionary<string, (double, double)>
        {
            ["acetaldehyde"] = (3.6, 0.75),
            ["methyl acetate"] = (4.15, 0.66),
            ["ethyl acetate"] = (4.55, 0.77),
            ["methanol"] = (4.7, 0.82),
            ["2-propanol"] = (4.93, 1.1),
            ["ethanol"] = (5.1, 1),
            ["1-propanol"] = (6.5, 1.5),
            ["isobutanol"] = (7.6, 1.6),
            ["1-butanol"] = (8.7, 1.6),
            ["isoamyl alcohol"] = (10.1, 1.6),
        };

    public int Seed { get; init; } = 1;

    public double RunMin { get; init; } = 12;

    public double RateHz { get; init; } = 20;

    /// <summary>Standard deviation of the readings.</summary>
    public double Noise { get; init; } = 0.001;

    public double Offset { get; init; } = 12;

    /// <summary>How far the baseline has curved up by the end of the run.</summary>
    public double Bleed { get; init; }

    /// <summary>A spirit's run, with the peaks in order of retention.</summary>
    /// <param name="mgPerLAa">Congeners by their names in <see cref="WaxColumn"/>, in mg/L of absolute alcohol.</param>
    public static SyntheticTrace Spirit(IReadOnlyDictionary<string, double> mgPerLAa, double ethanolArea = 300_000)
    {
        const double EthanolMgPerL = 789_270;
        var ethanol = new SyntheticPeak(WaxColumn["ethanol"].RetentionMin, ethanolArea) { SlowShare = 5e-4 };
        var congeners = mgPerLAa.Where(amount => amount.Value > 0).Select(amount =>
        {
            var (minutes, response) = WaxColumn[amount.Key];
            return new SyntheticPeak(minutes, ethanolArea * response * amount.Value / EthanolMgPerL)
            {
                SigmaS = 0.6 + (0.1 * minutes),
            };
        });
        return new SyntheticTrace([.. congeners.Append(ethanol).OrderBy(peak => peak.RetentionMin)]) { Bleed = 0.4 };
    }

    /// <summary>A spirit with the same amount of every congener.</summary>
    public static SyntheticTrace Spirit(double mgPerLAa) =>
        Spirit(WaxColumn.Keys.Where(name => name != "ethanol").ToDictionary(name => name, _ => mgPerLAa));

    public Signal ToSignal()
    {
        var random = new Random(Seed);
        double[] values = new double[(int)(RunMin * 60 * RateHz)];
        for (int i = 0; i < values.Length; i++)
        {
            double normal = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
            values[i] = Offset + (Bleed * Math.Pow((double)i / values.Length, 4)) + (Noise * normal);
        }

        foreach (var peak in Peaks)
        {
            double[] body = Smear(Body(peak, values.Length), peak.TailS);
            double[] slow = peak.SlowShare > 0 ? Smear(body, peak.SlowS) : body;
            for (int i = 0; i < values.Length; i++)
            {
                values[i] += body[i] + (peak.SlowShare * (slow[i] - body[i]));
            }
        }

        return new Signal(0, 1 / RateHz, values);
    }

    /// <summary>The trace as a text file of minutes and mV.</summary>
    public string ToCsv()
    {
        var signal = ToSignal();
        var text = new StringBuilder("time_min,signal_mV\n");
        for (int i = 0; i < signal.Values.Length; i++)
        {
            text.Append(CultureInfo.InvariantCulture, $"{signal.TimeS(i) / 60:F6},{signal.Values[i]:F5}\n");
        }

        return text.ToString();
    }

    // An overloaded peak is a row of Gaussians whose sizes fall off in a straight line.
    private double[] Body(SyntheticPeak peak, int count)
    {
        double[] body = new double[count];
        int parts = 1 + (int)(4 * Math.Abs(peak.OverloadS) / peak.SigmaS);
        for (int part = 0; part < parts; part++)
        {
            double centreS = (peak.RetentionMin * 60) + (peak.OverloadS * part / parts);
            double height = peak.Area * 2 * (parts - part) / (parts * (parts + 1.0)) / (peak.SigmaS * Math.Sqrt(Math.Tau));
            int end = Math.Min(count, (int)((centreS + (10 * peak.SigmaS)) * RateHz));
            for (int i = Math.Max(0, (int)((centreS - (10 * peak.SigmaS)) * RateHz)); i < end; i++)
            {
                body[i] += height * Math.Exp(-0.5 * Math.Pow(((i / RateHz) - centreS) / peak.SigmaS, 2));
            }
        }

        return body;
    }

    // A first-order filter keeps the area and adds an exponential tail; run backwards, a front.
    private double[] Smear(double[] values, double timeConstantS)
    {
        double keep = timeConstantS == 0 ? 0 : Math.Exp(-1 / (RateHz * Math.Abs(timeConstantS))), level = 0;
        double[] smeared = new double[values.Length];
        for (int step = 0; step < values.Length; step++)
        {
            int i = timeConstantS < 0 ? values.Length - 1 - step : step;
            level = (keep * level) + ((1 - keep) * values[i]);
            smeared[i] = level = Math.Abs(level) < 1e-30 ? 0 : level;
        }

        return smeared;
    }
}
