using System.CommandLine;
using Congener.Central.V1;
using Congener.Cli.Common;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Platform.Identity;
using Congener.Sdk;
using Google.Protobuf.WellKnownTypes;

namespace Congener.Cli.Central;

internal static class MemberVerbs
{
    private static readonly Argument<string> Name = new("LAB") { Description = "Its name at the centre." };

    public static Command Enrol()
    {
        var title = new Option<string>("--title") { Description = "Its full name.", HelpName = "TEXT" };
        var inStore = new Option<bool>("--in-store") { Description = "It is a tenant of this store, and needs no key." };
        const string Summary = "Enrol a lab and print its publishing key. Enrolling it again, with a reason, gives it a new key.";
        return Verb.Define(
            "enrol", Summary, "central enrol north --lab centre", [Name, title, inStore, CentralVerbs.Reason], async call =>
            {
                var request = new SaveMemberRequest
                {
                    Name = Names.Lab(call.Get(Name)),
                    Title = call.Get(title) ?? "",
                    Reason = call.Get(CentralVerbs.Reason) ?? "",
                };
                var client = await call.ConnectAsync();
                var before = (await AllAsync(client, call.Cancel)).Members.FirstOrDefault(member => member.Name == request.Name);
                if (call.Get(inStore))
                {
                    request.InStore = true;
                }
                else
                {
                    request.PublishingKey = before is not null && request.Reason.Length == 0
                        ? throw new BadInputException(
                            $"{request.Name} is enrolled already. To give it a new key, say why with --reason.")
                        : await NewKeyAsync(client, request.Name, call.Cancel);
                }

                var saved = (await client.Members.SaveMemberAsync(request, cancellationToken: call.Cancel)).Member;
                var shown = new Struct
                {
                    Fields = { ["name"] = Value.ForString(saved.Name), ["code"] = Value.ForString(saved.Code) },
                };
                if (request.PublishingKey.Length > 0)
                {
                    shown.Fields["key"] = Value.ForString(request.PublishingKey);
                    call.Say("The lab sets this key as CONGENER_PUBLISH_KEYS. It is not shown again.");
                    if (before is { KeyId.Length: > 0 })
                    {
                        call.Say($"The key {before.KeyId} no longer publishes, but can look until you revoke it.");
                    }
                }

                return call.Print(
                    shown, new TextTable("", "name", "code", "key").Add(saved.Name, saved.Code, request.PublishingKey));
            });
    }

    public static Command List() =>
        Verb.Define("labs", "List the enrolled labs and their codes.", "central labs", [], async call =>
        {
            var all = await AllAsync(await call.ConnectAsync(), call.Cancel);
            return call.Print(all, Table(all.Members));
        });

    public static Command SetSuspended(string verb, string summary, bool suspended) =>
        Verb.Define(verb, summary, $"central {verb} north --reason \"audit\"", [Name, CentralVerbs.Reason], async call =>
        {
            var client = await call.ConnectAsync();
            var request = new SaveMemberRequest
            {
                Name = Names.Lab(call.Get(Name)),
                Suspended = suspended,
                Reason = call.Get(CentralVerbs.Reason) ?? "",
            };
            var enrolled = (await AllAsync(client, call.Cancel)).Members.Select(member => member.Name).ToList();
            if (!enrolled.Contains(request.Name))
            {
                throw new BadInputException($"No lab '{request.Name}' is enrolled.{Spelling.Suggest(request.Name, enrolled)}");
            }

            var saved = await client.Members.SaveMemberAsync(request, cancellationToken: call.Cancel);
            return call.Print(saved, Table([saved.Member]));
        });

    private static Task<ListMembersResponse> AllAsync(CongenerClient client, CancellationToken cancel) =>
        Paging.WholeAsync(client.Members.ListMembersAsync, new ListMembersRequest(), cancel);

    private static async Task<string> NewKeyAsync(CongenerClient client, string lab, CancellationToken cancel)
    {
        var terms = new KeyTerms { Label = "publishing" };
        var users = await Paging.WholeAsync(client.Users.ListUsersAsync, new ListUsersRequest(), cancel);
        switch (users.Users.FirstOrDefault(user => user.Name == lab))
        {
            case null:
                var added = new AddUserRequest { User = new User { Name = lab, Roles = { UserRole.Member } }, Key = terms };
                return (await client.Users.AddUserAsync(added, cancellationToken: cancel)).NewKey.Secret;
            case { Roles: [UserRole.Member] }:
                return (await client.Users.IssueKeyAsync(new() { User = lab, Key = terms }, cancellationToken: cancel))
                    .NewKey.Secret;
            default:
                throw new BadInputException($"One of the centre's own users is called '{lab}'. Give the lab another name.");
        }
    }

    private static TextTable Table(IEnumerable<Member> members) =>
        new TextTable("", "name", "code", "title", "in store", "key id", "state") { IfEmpty = "No lab is enrolled." }.Add(
            members,
            one => [one.Name, one.Code, one.Title, one.InStore ? "yes" : "", one.KeyId, one.Suspended ? "suspended" : ""]);
}
