namespace Congener.PrivatePostgres;

/// <summary>The store cannot be opened. The message names the cause, and the remedy where there is one.</summary>
public sealed class StoreUnavailableException(string message, Exception? inner = null) : Exception(message, inner);
