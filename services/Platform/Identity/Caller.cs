using Congener.Common.V1;
using Congener.Compliance.V1;
using Grpc.Core;
using Microsoft.AspNetCore.Http.Features;

namespace Congener.Platform.Identity;

/// <summary>Who acts, and for which lab. The lab is the tenant of everything read or stored.</summary>
/// <param name="User">In lower case, and the same however the user signs in, so two names are two users.</param>
public sealed record Caller(string Lab, string User)
{
    /// <summary>The lab of a data folder's owner who names none.</summary>
    public const string HomeLab = "lab";

    /// <summary>The name under which the services work. No user can have it.</summary>
    public const string ServiceUser = "congener";

    /// <summary>As it is printed under a signature.</summary>
    public string DisplayName { get; init; } = User;

    public IReadOnlyList<UserRole> Roles { get; init; } = [];

    public Proof Proof { get; init; }

    /// <summary>Empty unless the proof is an API key.</summary>
    public string KeyId { get; init; } = "";

    /// <summary>The services themselves, working on a lab's batches.</summary>
    public static Caller Service(string lab) => new(lab, ServiceUser) { Roles = [UserRole.Service], Proof = Proof.StoreAccess };

    /// <summary>Whoever runs this process on the store itself: the operating system's user, with every role.</summary>
    public static Caller Owner(string lab)
    {
        var account = Environment.UserName;
        return new(Names.Lab(lab), Names.IsUser(account) ? Names.User(account) : $"{account.ToLowerInvariant()}@local")
        {
            Roles = [UserRole.Admin, UserRole.Instrument, UserRole.Central],
            Proof = Proof.StoreAccess,
        };
    }

    /// <summary>The caller whom the gate admitted to this call.</summary>
    public static Caller Of(ServerCallContext context) => context.GetHttpContext().Features.GetRequiredFeature<Caller>();

    /// <summary>Whether the caller has the role, or one above it on the ladder from viewer to admin.</summary>
    public bool Has(UserRole role) => Roles.Any(new Access { Least = role, Also = { role } }.Admits);
}
