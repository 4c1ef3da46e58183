namespace Congener.Metrology;

/// <summary>Input that cannot be used. The message names the cause in a chemist's words and is shown as it is.</summary>
public sealed class BadInputException(string message, Exception? inner = null) : Exception(message, inner);
