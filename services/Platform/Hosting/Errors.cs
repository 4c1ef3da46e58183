namespace Congener.Platform.Hosting;

/// <summary>The lab has no such thing. Another lab's is not told apart from none.</summary>
public sealed class NotFoundException(string message) : Exception(message);

/// <summary>The request is sound, and the state of the record does not allow it.</summary>
public sealed class NotAllowedException(string message) : Exception(message);
