using System.Globalization;
using System.Text.RegularExpressions;

namespace Congener.Acquisition.Sheets.Values;

/// <summary>A number written as text, with what it shows of its writer's habits.</summary>
/// <param name="Value">Of an undecided number, with its mark read as a decimal one.</param>
/// <param name="Suffix">What follows it, such as "%".</param>
internal sealed partial record TypedNumber(double Value, string Suffix)
{
    /// <summary>The point or comma that can only be a decimal mark.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The point or comma that can only separate thousands.</summary>
    public char? GroupMark { get; init; }

    /// <summary>The mark in a number like 1,234, which could be either.</summary>
    public char? UndecidedMark { get; init; }

    /// <summary>It has four or more whole digits in a row.</summary>
    public bool IsUngrouped { get; init; }

    public double AsThousands => Math.Round(Value * 1000);

    public static TypedNumber? Parse(string text)
    {
        var match = Pattern().Match(text.Replace('−', '-'));
        var (whole, group, mark, fraction, exponent) =
            (Part("whole"), Part("group"), Part("mark"), Part("fraction"), Part("exponent"));
        if (!match.Success || whole.Length + fraction.Length == 0 || (group.Length > 0 && group == mark))
        {
            return null;
        }

        var digits = group.Length > 0 ? whole.Replace(group, "", StringComparison.Ordinal) : whole;
        var value = double.Parse($"{Part("sign")}0{digits}.{fraction}0{exponent}", CultureInfo.InvariantCulture);
        var undecided = whole is [not '0', ..] && whole.Length <= 3 && fraction.Length == 3 && exponent.Length == 0;
        return !double.IsFinite(value) ? null : new TypedNumber(value, Part("suffix"))
        {
            DecimalMark = fraction.Length > 0 && !undecided ? mark[0] : null,
            GroupMark = group is "." or "," ? group[0] : null,
            UndecidedMark = undecided ? mark[0] : null,
            IsUngrouped = group.Length == 0 && whole.Length > 3,
        };

        string Part(string name) => match.Groups[name].Value;
    }

    /// <summary>For a quantity that never reaches a thousand.</summary>
    public TypedNumber AsDecimal() => UndecidedMark is { } mark ? this with { DecimalMark = mark, UndecidedMark = null } : this;

    // Plain digits are tried first, so a lone point or comma is taken as the mark and not as a group.
    [GeneratedRegex("""
        ^(?<sign>[-+])?
        (?<whole>[0-9]* | [1-9][0-9]{0,2} (?<group>[ .,'’]) [0-9]{3} (\k<group>[0-9]{3})*)
        ((?<mark>[.,]) (?<fraction>[0-9]*))?
        (?<exponent>[eE][-+]?[0-9]{1,3})?
        [ ]* (?<suffix>[%°\p{L}].*)?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();
}
