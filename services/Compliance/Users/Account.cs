using Congener.Common.V1;
using Congener.Compliance.V1;
using Google.Protobuf;

namespace Congener.Compliance.Users;

/// <summary>What the events of one user's stream add up to.</summary>
/// <param name="User">Null if there is no such user.</param>
/// <param name="Keys">Those not revoked.</param>
public sealed record Account(string Name, User? User, IReadOnlyList<ApiKey> Keys, int Version)
{
    public static Account Empty(string name) => new(name, null, [], 0);

    public Account After(IEnumerable<IMessage> events) => events.Aggregate(this, (account, change) => (change switch
    {
        UserAdded added => account with { User = added.User },
        UserChanged changed => account with { User = changed.User },
        KeyIssued issued => account with { Keys = [.. account.Keys, issued.Key] },
        KeyRevoked revoked => account with { Keys = [.. account.Keys.Where(key => key.Id != revoked.KeyId)] },
        _ => account,
    }) with
    { Version = account.Version + 1 });

    public bool Has(UserRole role) => User?.Roles.Contains(role) == true;

    public bool IsAdminByKey(DateTimeOffset now) =>
        User is { Disabled: false } && Has(UserRole.Admin) && Keys.Any(key => key.WorksAt(now));
}
