using System.Collections.Frozen;
using Congener.Common.V1;
using Grpc.Core;

namespace Congener.Platform.Identity;

/// <summary>Who may call each RPC, as its contract declares.</summary>
internal static class AccessRules
{
    private static readonly Access Nobody = new();

    private static readonly FrozenDictionary<string, Access> Declared = Contract.Rpcs
        .ToFrozenDictionary(Contract.PathOf, rpc => rpc.GetOptions()?.GetExtension(AccessExtensions.Access) ?? Nobody);

    public static Access Anyone { get; } = new() { Also = { Access.UserRoles, UserRole.Service } };

    /// <param name="forForeign">For an RPC of another project's contract, which cannot carry the option.</param>
    public static Access Of(IMethod method, Access? forForeign) =>
        Declared.GetValueOrDefault(method.FullName) ?? forForeign ?? Nobody;

    public static string Refusal(IMethod method, Access access, Caller caller)
    {
        var needed = access.Also.Prepend(access.Least).Where(Access.UserRoles.Contains).Select(Access.NameOf).ToList();
        var held = caller.Roles.Count > 0 ? string.Join(" and ", caller.Roles.Select(Access.NameOf)) : "none";
        return needed.Count > 0
            ? $"{method.Name} needs the role {string.Join(" or ", needed)}, and {caller.User} has {held}."
            : $"{method.Name} is open to no user.";
    }
}
