namespace Congener.Metrology;

public static class Engine
{
    /// <summary>Recorded with every result, so that a recomputation that differs can be explained.</summary>
    public static string Version { get; } = typeof(Engine).Assembly.GetName().Version?.ToString(3) ?? "";
}
