using System.CommandLine;
using Congener.Cli.Common;
using Congener.Compliance.V1;
using Google.Protobuf;

namespace Congener.Cli.Users;

internal static class KeyVerbs
{
    public static Command Define() =>
        new("key", "The API keys with which users call a server.") { Create(), List(), Revoke(), Replace() };

    private static Command Create()
    {
        var user = new Argument<string>("USER") { Description = "Whose key it is." };
        const string Example = "key create anna --label laptop --expires 2030-12-31";
        Symbol[] symbols = [user, UserCommands.Label, UserCommands.Expires];
        return UserCommands.Define("create", "Print a new key.", Example, symbols, call =>
        {
            var request = new IssueKeyRequest { User = call.Get(user), Key = UserCommands.Terms(call) };
            return async users =>
            {
                var created = await users.IssueKeyAsync(request, cancellationToken: call.Cancel);
                return Print(call, created, created.NewKey);
            };
        });
    }

    private static Command List()
    {
        var user = new Argument<string>("USER") { Description = "Only this user's.", DefaultValueFactory = _ => "" };
        return UserCommands.Define("list", "List the keys by their ids.", "key list anna", [user], call => async users =>
        {
            var all = await Paging.WholeAsync(users.ListKeysAsync, new ListKeysRequest { User = call.Get(user) }, call.Cancel);
            return call.Print(all, Table(all.Keys));
        });
    }

    private static Command Revoke()
    {
        var id = new Argument<string>("ID") { Description = "The key's id, or the whole key." };
        const string Example = "key revoke 3f9c2a71b0de --reason \"laptop lost\"";
        return UserCommands.Define("revoke", "End a key for good.", Example, [id, UserCommands.Reason], call => async users =>
        {
            var request = new RevokeKeyRequest { KeyId = call.Get(id), Reason = call.Get(UserCommands.Reason) ?? "" };
            var revoked = await users.RevokeKeyAsync(request, cancellationToken: call.Cancel);
            return call.Print(revoked, Table([revoked.Key]));
        });
    }

    private static Command Replace() =>
        Verb.Define("replace", "Exchange your key for one that only you have seen.", "key replace", [], async call =>
        {
            var replaced = await (await call.ConnectAsync()).Users.ReplaceKeyAsync(new(), cancellationToken: call.Cancel);
            return Print(call, replaced, replaced.NewKey);
        });

    private static ExitStatus Print(Call call, IMessage response, NewKey created)
    {
        call.Say(UserCommands.ShownOnce);
        return call.Print(response, new TextTable("", "key id", "user", "expires", "key")
            .Add(created.Key.Id, created.Key.User, Cell.At(created.Key.ExpireTime), created.Secret));
    }

    private static TextTable Table(IEnumerable<ApiKey> keys) =>
        new TextTable("", "key id", "user", "label", "created", "expires", "revoked") { IfEmpty = "There are no keys." }
            .Add(keys, key =>
                [key.Id, key.User, key.Label, Cell.At(key.CreateTime), Cell.At(key.ExpireTime), Cell.At(key.RevokeTime)]);
}
