namespace Congener.Calibration.Uncertainty;

public enum InputKind
{
    /// <summary>Of an ingredient.</summary>
    Amount,

    /// <summary>Of an ingredient.</summary>
    Purity,

    /// <summary>Of a recipe.</summary>
    Density,

    /// <summary>Of a standard's injection, by its number.</summary>
    Response,

    /// <summary>The internal standard added to a standard's vial.</summary>
    Dose,

    /// <summary>The mean response of a blank, by its name.</summary>
    Blank,

    /// <summary>The factors that were typed in or taken from the record.</summary>
    GivenFactor,
}

/// <summary>A measured quantity that a calibration depends on.</summary>
public readonly record struct Input(InputKind Kind, object? Of = null);

/// <summary>The number that an input is multiplied by: 1, except when its influence is being measured.</summary>
public delegate double Nudge(Input input);
