namespace Congener.Common.V1;

/// <summary>The kinds of doubt. Each is stored and promised, and is worded in doubts.en.json and doubts.ru.json.</summary>
internal static class DoubtCode
{
    // Integration

    // Calibration
    public const string StandardsDisagree = "standards_disagree";
}
