using Congener.Compliance.V1;
using Congener.Platform.Store;
using Google.Protobuf.WellKnownTypes;

namespace Congener.Platform.Identity;

/// <summary>The read models of users and keys. Compliance writes them, and every service reads them to admit a call.</summary>
public static class UserIndex
{
    public static ReadModel<User> Users { get; } = new("users", stored => stored.Event switch
    {
        UserAdded added => [new(added.User.Name, added.User) { Sort = added.User.Name }],
        UserChanged changed => [new(changed.User.Name, changed.User) { Sort = changed.User.Name }],
        _ => [],
    });

    /// <summary>By id, grouped by user.</summary>
    public static ReadModel<KeyIssued> Keys { get; } = new("keys", stored => stored.Event switch
    {
        KeyIssued issued => [new(issued.Key.Id, issued) { Group = issued.Key.User, Sort = issued.Key.User }],
        KeyRevoked revoked =>
            [new(revoked.KeyId, new KeyIssued { Key = new ApiKey { RevokeTime = stored.Time.ToTimestamp() } }) { Amends = true }],
        _ => [],
    });

    public static string Stream(string user) => $"user/{user}";
}
