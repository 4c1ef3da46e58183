using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Google.Protobuf;
using Grpc.Core;

namespace Congener.Compliance.Users;

/// <summary>Reads and appends to users' streams, and holds the rules that every change to a user must keep.</summary>
public sealed class UserRecords(EventStore store, ReadModels readModels, TimeProvider clock)
{
    public async Task<Account> ReadAsync(string lab, string name, CancellationToken cancel) =>
        Account.Empty(name).After((await store.ReadAsync(lab, UserIndex.Stream(name), cancel)).Select(stored => stored.Event));

    /// <exception cref="NotFoundException">The lab has no such user.</exception>
    public async Task<(Account Account, User User)> GetAsync(string lab, string name, CancellationToken cancel)
    {
        if (await ReadAsync(lab, Names.User(name), cancel) is { User: { } user } account)
        {
            return (account, user);
        }

        var known = await readModels.AllAsync(UserIndex.Users, lab, null, cancel);
        throw new NotFoundException($"There is no user '{name}'.{Spelling.Suggest(name, known.Select(other => other.Name))}");
    }

    /// <exception cref="NotFoundException">The lab has no such key.</exception>
    public async Task<ApiKey> GetKeyAsync(string lab, string id, CancellationToken cancel) =>
        (await readModels.GetAsync(UserIndex.Keys, lab, [id], cancel)).GetValueOrDefault(id)?.Key
        ?? throw new NotFoundException($"There is no key with the id '{id}'.");

    public async Task AppendAsync(Caller caller, Account before, IReadOnlyList<IMessage> events, CancellationToken cancel)
    {
        var after = before.After(events);

        // The central role sees other labs, so a lab's admin can neither grant it nor take a key of someone who has it.
        var widens = after.Has(UserRole.Central) && (!before.Has(UserRole.Central) || events.Any(change => change is KeyIssued)
            || (before.User?.Disabled, after.User?.Disabled) is (true, false));
        if (widens && !caller.Has(UserRole.Central))
        {
            throw new RpcException(new Status(
                StatusCode.PermissionDenied,
                "Only an admin who has the central role, or the store's owner, can give access to that role."));
        }

        var stream = UserIndex.Stream(before.Name);
        var changes = new Changes().Expect(stream, before.Version).Add(stream, events);
        if (CanAdminister(before, caller) && !CanAdminister(after, caller))
        {
            // Expecting the other's stream stops two admins from removing each other at the same moment.
            var other = await AnotherAdminAsync(caller, before.Name, cancel);
            changes.Expect(UserIndex.Stream(other.Name), other.Version);
        }

        await store.AppendAsync(caller, changes, cancel);
    }

    // Of those whom an OIDC issuer makes admins, only the caller is known.
    private bool CanAdminister(Account account, Caller caller) =>
        account.IsAdminByKey(clock.GetUtcNow())
        || (caller.Proof == Proof.OidcToken && caller.User == account.Name && account.User is not { Disabled: true });

    private async Task<Account> AnotherAdminAsync(Caller caller, string leaving, CancellationToken cancel)
    {
        var users = await readModels.AllAsync(UserIndex.Users, caller.Lab, null, cancel);
        var admins = users.Where(user => user.Roles.Contains(UserRole.Admin)).Select(user => user.Name);
        foreach (var name in admins.Prepend(caller.User).Except([leaving]))
        {
            if (await ReadAsync(caller.Lab, name, cancel) is var other && CanAdminister(other, caller))
            {
                return other;
            }
        }

        throw new NotAllowedException(
            $"This would lock the lab out: no admin but {leaving} has a key that works. Create another admin's key first.");
    }
}
