namespace Congener.Sdk;

/// <summary>Who a client calls as.</summary>
public sealed record CongenerIdentity
{
    /// <summary>Null is the store's home lab.</summary>
    public string? Lab { get; init; }

    public string User { get; init; } = Environment.UserName;
}

public static class CongenerHeaders
{
    public const string Lab = "congener-lab";

    /// <summary>Percent-encoded, since a header is ASCII.</summary>
    public const string User = "congener-user";
}
