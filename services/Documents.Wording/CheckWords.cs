using Congener.Calibration.V1;
using Congener.Compliance.V1;
using Congener.Metrology;

namespace Congener.Documents.Wording;

/// <summary>A check's figures and remedy, as the terminal, the reports and the console all give them.</summary>
public static class CheckWords
{
    private const int UsualDigits = 4, MostDigits = 9;

    // Four would show every good line as 1.
    private const int RSquaredDigits = 6;

    /// <summary>The digits that keep a figure from reading as its limit: 5.0002 must not fail as 5.</summary>
    public static int DigitsApart(double observed, double limit, int least = UsualDigits) =>
        Enumerable.Range(least, MostDigits + 1 - least)
            .FirstOrDefault(digits => Rounding.Brief(observed, digits) != Rounding.Brief(limit, digits), least);

    public static int LeastDigits(string unit) => unit == "R²" ? RSquaredDigits : UsualDigits;

    public static int ObservedDigits(this Check check) => DigitsApart(check.Observed, check.Limit, LeastDigits(check.Unit));

    public static int LimitDigits(this Check check) => DigitsApart(check.Observed, check.Limit);

    public static int ObservedDigits(this WindowCheck check) => check.Window is { } window
        ? DigitsApart(check.Observed, check.Placement == Placement.Above ? window.Max : window.Min)
        : UsualDigits;

    /// <summary>Such as "≤ 15" or "8 … 4000". Empty without bounds.</summary>
    public static string Bounds(this Vocabulary words, double? min, double? max, int digits)
    {
        string Figure(double? bound) =>
            bound is { } known && double.IsFinite(known) ? words.Number(Rounding.Brief(known, digits)) : "";

        return (Figure(min), Figure(max)) switch
        {
            ("", "") => "",
            ("", var most) => $"≤ {most}",
            (var least, "") => $"≥ {least}",
            var (least, most) => $"{least} … {most}",
        };
    }

    public static string Permitted(this Vocabulary words, Check check) =>
        words.Bounds(check.HasMin ? check.Min : null, check.HasMax ? check.Max : null, check.LimitDigits());

    /// <summary>What the method asks for after a failure. Empty where it asks nothing.</summary>
    public static string Advise(this Vocabulary words, Remedy remedy) => remedy switch
    {
        Remedy.Repeat => words.Say("Repeat it once."),
        Remedy.Repeated => words.Say("Its repeat passed."),
        Remedy.FindCause => words.Say("It has failed twice: find and remove the cause."),
        _ => "",
    };
}
