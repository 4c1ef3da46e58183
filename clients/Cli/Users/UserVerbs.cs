using System.CommandLine;
using Congener.Cli.Common;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Metrology;

namespace Congener.Cli.Users;

internal static class UserVerbs
{
    private static readonly string[] RoleNames = [.. Access.UserRoles.Select(Access.NameOf)];

    private static readonly Argument<string> Name =
        new("USER") { Description = "The name under which the user's work is recorded." };

    private static readonly Option<string> DisplayName =
        new("--name") { Description = "The full name, as printed under a signature.", HelpName = "NAME" };

    private static readonly Option<string[]> Role = new("--role")
    {
        Description = $"One of {string.Join(", ", RoleNames)}. Repeat it for several.",
        HelpName = "ROLE",
        CompletionSources = { RoleNames },
    };

    public static Command Define() => new("user", "The lab's people and agents, and their roles.")
    {
        Add(),
        List(),
        Set(),
        SetDisabled("disable", "Refuse a user's keys and tokens.", "user disable anna --reason \"left the lab\"", true),
        SetDisabled("enable", "Let a disabled user in again, with their keys.", "user enable anna --reason \"is back\"", false),
    };

    public static Command WhoAmI() => Verb.Define("whoami", "Show your lab, name and roles.", "whoami", [], async call =>
    {
        var me = await (await call.ConnectAsync()).Users.WhoAmIAsync(new(), cancellationToken: call.Cancel);
        return call.Print(me, new TextTable("", "lab", "user", "name", "roles", "proof", "key id")
            .Add(me.Lab, me.User.Name, me.User.DisplayName, RolesOf(me.User), Words.Of(me.Proof), me.KeyId));
    });

    private static Command Add()
    {
        var noKey = new Option<bool>("--no-key") { Description = "For someone who signs in through OIDC or on this machine." };
        Symbol[] symbols = [Name, Role, DisplayName, UserCommands.Reason, UserCommands.Label, UserCommands.Expires, noKey];
        const string Summary = "Add a user and print their first key. With --lab, the store's owner starts a new lab this way.";
        return UserCommands.Define("add", Summary, "user add anna --role analyst --name \"Anna Petrova\"", symbols, call =>
        {
            var request = new AddUserRequest
            {
                User = new User { Name = call.Get(Name), DisplayName = call.Get(DisplayName) ?? "", Roles = { Roles(call) } },
                Reason = call.Get(UserCommands.Reason) ?? "",
                Key = call.Get(noKey) ? null : UserCommands.Terms(call),
            };
            return async users =>
            {
                var added = await users.AddUserAsync(request, cancellationToken: call.Cancel);
                if (added.NewKey is not null)
                {
                    call.Say(UserCommands.ShownOnce);
                }

                return call.Print(added, new TextTable("", "user", "name", "roles", "key")
                    .Add(added.User.Name, added.User.DisplayName, RolesOf(added.User), added.NewKey?.Secret));
            };
        });
    }

    private static Command List() => UserCommands.Define("list", "List the users.", "user list", [], call => async users =>
    {
        var all = await Paging.WholeAsync(users.ListUsersAsync, new ListUsersRequest(), call.Cancel);
        return call.Print(all, Table(all.Users));
    });

    private static Command Set() => UserCommands.Define(
        "set",
        "Give a user other roles, in place of those they have, or another full name.",
        "user set anna --role reviewer --reason \"passed the assessment\"",
        [Name, Role, DisplayName, UserCommands.Reason],
        call => Roles(call) is var roles && roles.Count == 0 && call.Get(DisplayName) is null
            ? throw new BadInputException("Say what changes: --role or --name.")
            : Send(call, new ChangeUserRequest { DisplayName = call.Get(DisplayName) ?? "", Roles = { roles } }));

    private static Command SetDisabled(string verb, string summary, string example, bool disabled) => UserCommands.Define(
        verb, summary, example, [Name, UserCommands.Reason], call => Send(call, new ChangeUserRequest { Disabled = disabled }));

    private static UserWork Send(Call call, ChangeUserRequest request) => async users =>
    {
        (request.Name, request.Reason) = (call.Get(Name), call.Get(UserCommands.Reason) ?? "");
        var changed = await users.ChangeUserAsync(request, cancellationToken: call.Cancel);
        return call.Print(changed, Table([changed.User]));
    };

    private static List<UserRole> Roles(Call call) =>
    [
        .. (call.Get(Role) ?? []).SelectMany(roles => roles.Split(',', StringSplitOptions.TrimEntries)).Select(name =>
            Access.UserRoleNamed(name) ?? throw new BadInputException(
                $"Unknown role '{name}'.{Spelling.Suggest(name, RoleNames)} Known: {string.Join(", ", RoleNames)}.")),
    ];

    private static string RolesOf(User user) => string.Join(", ", user.Roles.Select(Access.NameOf));

    private static TextTable Table(IEnumerable<User> users) =>
        new TextTable("", "user", "name", "roles", "state") { IfEmpty = "The lab has no users." }
            .Add(users, user => [user.Name, user.DisplayName, RolesOf(user), user.Disabled ? "disabled" : "active"]);
}
