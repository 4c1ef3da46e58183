namespace Congener.Common.V1;

public sealed partial class Access
{
    /// <summary>Each may do what those before it may.</summary>
    internal static IReadOnlyList<UserRole> Ladder { get; } =
        [UserRole.Viewer, UserRole.Analyst, UserRole.Reviewer, UserRole.Admin];

    /// <summary>The roles that a user can have: all but the services' own.</summary>
    internal static IReadOnlyList<UserRole> UserRoles { get; } =
        [.. Ladder, UserRole.Instrument, UserRole.Central, UserRole.Member];

    /// <summary>Such as "reviewer".</summary>
    internal static string NameOf(UserRole role) => role.ToString().ToLowerInvariant();

    /// <summary>Null unless it names a role that a user can have.</summary>
    internal static UserRole? UserRoleNamed(string name) =>
        UserRoles.Cast<UserRole?>().FirstOrDefault(role => name.Equals(role.ToString(), StringComparison.OrdinalIgnoreCase));

    internal bool Admits(UserRole role) =>
        Also.Contains(role) || (Ladder.Contains(Least) && Ladder.Contains(role) && role >= Least);
}
