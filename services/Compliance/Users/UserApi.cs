using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Google.Protobuf;
using Google.Protobuf.Collections;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;

namespace Congener.Compliance.Users;

public sealed class UserApi(UserRecords users, ReadModels readModels, TimeProvider clock) : UserService.UserServiceBase
{
    private const int LongestText = 1000;

    public override Task<WhoAmIResponse> WhoAmI(WhoAmIRequest request, ServerCallContext context)
    {
        var caller = Caller.Of(context);
        var user = new User { Name = caller.User, DisplayName = caller.DisplayName, Roles = { caller.Roles } };
        return Task.FromResult(new WhoAmIResponse { Lab = caller.Lab, User = user, Proof = caller.Proof, KeyId = caller.KeyId });
    }

    public override async Task<AddUserResponse> AddUser(AddUserRequest request, ServerCallContext context)
    {
        var (caller, given) = (Caller.Of(context), request.User ?? new User());
        var name = Names.User(Text(given.Name));
        var user = new User
        {
            Name = name,
            DisplayName = DisplayName(given.DisplayName, given.Name.Trim()),
            Roles = { Roles(given.Roles) },
            Disabled = given.Disabled,
        };
        var account = await users.ReadAsync(caller.Lab, name, context.CancellationToken);
        if (account.User is not null)
        {
            throw new NotAllowedException($"There is a user '{name}' already. A name is never given to a second person.");
        }

        List<IMessage> events = [new UserAdded { User = user, Reason = Text(request.Reason) }];
        var key = request.Key is null ? null : Issue(caller.Lab, name, request.Key, events);
        await users.AppendAsync(caller, account, events, context.CancellationToken);
        return new AddUserResponse { User = user, NewKey = key };
    }

    public override async Task<ChangeUserResponse> ChangeUser(ChangeUserRequest request, ServerCallContext context)
    {
        var caller = Caller.Of(context);
        var (account, previous) = await users.GetAsync(caller.Lab, Text(request.Name), context.CancellationToken);
        var user = new User
        {
            Name = previous.Name,
            DisplayName = DisplayName(request.DisplayName, previous.DisplayName),
            Roles = { Roles(request.Roles.Count > 0 ? request.Roles : previous.Roles) },
            Disabled = request.HasDisabled ? request.Disabled : previous.Disabled,
        };
        if (!user.Equals(previous))
        {
            var changed =
                new UserChanged { User = user, Previous = previous, Reason = Reason(request.Reason, "Changing a user") };
            await users.AppendAsync(caller, account, [changed], context.CancellationToken);
        }

        return new ChangeUserResponse { User = user };
    }

    public override async Task<ListUsersResponse> ListUsers(ListUsersRequest request, ServerCallContext context)
    {
        var wanted = new PageRequest(request.PageSize, request.PageToken);
        var page = await readModels.ListAsync(UserIndex.Users, Caller.Of(context).Lab, wanted, context.CancellationToken);
        return new ListUsersResponse { Users = { page.Items }, NextPageToken = page.NextToken };
    }

    public override async Task<IssueKeyResponse> IssueKey(IssueKeyRequest request, ServerCallContext context)
    {
        var caller = Caller.Of(context);
        var (account, user) = await users.GetAsync(caller.Lab, Text(request.User), context.CancellationToken);
        if (user.Disabled)
        {
            throw new NotAllowedException($"The user {user.Name} is disabled, so a key would not work.");
        }

        List<IMessage> events = [];
        var key = Issue(caller.Lab, user.Name, request.Key ?? new KeyTerms(), events);
        await users.AppendAsync(caller, account, events, context.CancellationToken);
        return new IssueKeyResponse { NewKey = key };
    }

    public override async Task<RevokeKeyResponse> RevokeKey(RevokeKeyRequest request, ServerCallContext context)
    {
        var (caller, cancel) = (Caller.Of(context), context.CancellationToken);

        // Whoever finds a key lying about can give it whole.
        var key = await users.GetKeyAsync(caller.Lab, KeyText.Find(request.KeyId)?.Id ?? Text(request.KeyId), cancel);
        var account = await users.ReadAsync(caller.Lab, key.User, cancel);
        if (account.Keys.Any(held => held.Id == key.Id))
        {
            var revoked = new KeyRevoked { KeyId = key.Id, User = key.User, Reason = Reason(request.Reason, "Revoking a key") };
            await users.AppendAsync(caller, account, [revoked], cancel);
        }

        return new RevokeKeyResponse { Key = await users.GetKeyAsync(caller.Lab, key.Id, cancel) };
    }

    public override async Task<ListKeysResponse> ListKeys(ListKeysRequest request, ServerCallContext context)
    {
        var (lab, cancel) = (Caller.Of(context).Lab, context.CancellationToken);
        var user = request.User.Length > 0 ? (await users.GetAsync(lab, Text(request.User), cancel)).User.Name : null;
        var page = await readModels.ListAsync(
            UserIndex.Keys, lab, new PageRequest(request.PageSize, request.PageToken) { Group = user }, cancel);
        return new ListKeysResponse { Keys = { page.Items.Select(issued => issued.Key) }, NextPageToken = page.NextToken };
    }

    public override async Task<ReplaceKeyResponse> ReplaceKey(ReplaceKeyRequest request, ServerCallContext context)
    {
        var caller = Caller.Of(context);
        var account = await users.ReadAsync(caller.Lab, caller.User, context.CancellationToken);
        var old = account.Keys.FirstOrDefault(key => key.Id == caller.KeyId)
            ?? throw new NotAllowedException("This call was not made with an API key, so there is none to replace.");
        List<IMessage> events = [new KeyRevoked { KeyId = old.Id, User = old.User, Reason = "Replaced by its holder" }];
        var key = Issue(caller.Lab, old.User, new KeyTerms { Label = old.Label, ExpireTime = old.ExpireTime }, events);
        await users.AppendAsync(caller, account, events, context.CancellationToken);
        return new ReplaceKeyResponse { NewKey = key };
    }

    // Events are for ever, so a key that was pasted into the wrong field must not get into one.
    private static string Text(string text) =>
        text.Length > LongestText ? throw new BadInputException($"A name, label or reason is at most {LongestText} characters.")
        : KeyText.Find(text) is { } key
            ? throw new BadInputException($"The text holds a whole API key. Give its id, {key.Id}, instead.")
        : text.Trim();

    private static string Reason(string reason, string act) =>
        Text(reason) is { Length: > 0 } given ? given : throw new BadInputException($"{act} needs a reason.");

    private static string DisplayName(string given, string otherwise) => Text(given) switch
    {
        "" => otherwise,
        var name when Names.IsPlain(name) => name,
        _ => throw new BadInputException("A display name is at most 200 visible characters, with single spaces between words."),
    };

    private static IEnumerable<UserRole> Roles(RepeatedField<UserRole> roles) =>
        roles.Count > 0 && roles.All(Access.UserRoles.Contains)
            ? roles.Distinct().Order()
            : throw new BadInputException(
                $"A user has one or more of the roles {string.Join(", ", Access.UserRoles.Select(Access.NameOf))}.");

    private NewKey Issue(string lab, string user, KeyTerms terms, List<IMessage> events)
    {
        var now = clock.GetUtcNow();
        if (terms.ExpireTime is { } end
            && (end.Seconds <= now.ToUnixTimeSeconds() || end.Seconds > now.AddYears(100).ToUnixTimeSeconds()))
        {
            throw new BadInputException("A key's expiry is in the future, and within a hundred years.");
        }

        var text = KeyText.New(lab);
        var key = new ApiKey
        {
            Id = text.Id,
            User = user,
            Label = Text(terms.Label),
            CreateTime = now.ToTimestamp(),
            ExpireTime = terms.ExpireTime is null ? null : new Timestamp { Seconds = terms.ExpireTime.Seconds },
        };
        events.Add(new KeyIssued { Key = key, Sha256 = text.Sha256 });
        return new NewKey { Key = key, Secret = text.Secret };
    }
}
