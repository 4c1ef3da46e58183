namespace Congener.Metrology;

/// <summary>What made a record, so that a recomputation that differs can be explained.</summary>
public static class Engine
{
    /// <summary>Raised only when the same input can give another number. Records that state none are of revision 1.</summary>
    public const int Revision = 2;

    /// <summary>The product's release.</summary>
    public static string Version { get; } = typeof(Engine).Assembly.GetName().Version?.ToString(3) ?? "";
}
