using System.Security.Cryptography;
using Congener.Central.V1;
using Congener.Common.V1;
using Congener.Metrology;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Platform.Store;

namespace Congener.CentralQc.Members;

/// <summary>A centre's labs, and which of them a caller or a delivery is.</summary>
public sealed class MemberRecords(EventStore store, ReadModels readModels, TimeProvider clock)
{
    // None that is easily taken for another.
    private const string CodeLetters = "ACDEFHJKLMNPRTUVWXY34679";

    /// <summary>By name, grouped by code.</summary>
    public static ReadModel<Member> Members { get; } = new("central-members", stored =>
        stored.Event is MemberSaved { Member: { } member }
            ? [new(member.Name, member) { Group = member.Code, Sort = member.Name }]
            : []);

    public async Task<Member> SaveAsync(Caller caller, SaveMemberRequest request, CancellationToken cancel)
    {
        var stream = $"member/{Names.Lab(request.Name)}";
        var history = await store.ReadAsync(caller.Lab, stream, cancel);
        var before = history is [.., { Event: MemberSaved last }] ? last.Member : null;
        var member = before?.Clone() ?? new Member { Name = request.Name, Code = await NewCodeAsync(caller.Lab, cancel) };
        member.Title = request.Title.Length == 0 ? member.Title
            : Names.IsPlain(request.Title) ? request.Title
            : throw new BadInputException("A lab's title is at most 200 visible characters, with single spaces.");
        member.InStore = request.HasInStore ? request.InStore : member.InStore;
        member.Suspended = request.HasSuspended ? request.Suspended : member.Suspended;
        if (request.PublishingKey.Length > 0)
        {
            var key = KeyText.Find(request.PublishingKey);
            var issued = key is null ? null : await GetAsync(UserIndex.Keys, caller.Lab, key.Id, cancel);
            if (key is null || issued is null || !key.HasHash(issued.Sha256) || issued.Key.User != member.Name
                || !issued.Key.WorksAt(clock.GetUtcNow()) || !await IsMemberUserAsync(caller.Lab, member.Name, cancel))
            {
                throw new BadInputException(
                    $"The key is not a working key of a user '{member.Name}' who has the role member alone.");
            }

            (member.KeyId, member.PublicKey) = (key.Id, DeliverySeal.PublicKeyOf(key));
        }

        if (member is { InStore: false, KeyId: "" })
        {
            throw new BadInputException("A lab is a tenant of this store, or has a publishing key.");
        }

        if (!member.Equals(before))
        {
            var saved = new MemberSaved
            {
                Member = member,
                Reason = before is null ? request.Reason : Reasons.Needed(request.Reason, "A change"),
            };
            await store.AppendAsync(caller, new Changes().Expect(stream, history.Count).Add(stream, saved), cancel);
        }

        return member;
    }

    /// <param name="centre">Empty for the caller's own tenant.</param>
    public async Task<Audience> AudienceAsync(Caller caller, string centre, CancellationToken cancel)
    {
        var own = centre.Length == 0 || centre == caller.Lab;
        if (own && caller.Has(UserRole.Central))
        {
            return new Audience(caller.Lab, null);
        }

        if (!caller.Has(UserRole.Member))
        {
            return await TenantAsync(own ? caller.Lab : centre, caller.Lab, cancel);
        }

        return own && await GetAsync(Members, caller.Lab, caller.User, cancel) is { KeyId.Length: > 0 } member
            ? new Audience(caller.Lab, Active(member))
            : throw new NotFoundException($"{caller.User} is not enrolled as a lab at this centre.");
    }

    /// <summary>A centre that does not exist is not told apart from one that has not enrolled the lab.</summary>
    public async Task<Audience> TenantAsync(string centre, string lab, CancellationToken cancel) =>
        await GetAsync(Members, centre, lab, cancel) is { InStore: true } member
            ? new Audience(centre, Active(member))
            : throw new NotFoundException("That is no centre at which your lab is enrolled. Name the centre, or ask its office.");

    /// <summary>The lab whose publishing key signed the delivery, or null.</summary>
    /// <exception cref="NotAllowedException">It did, but may not deliver for now.</exception>
    public async Task<Member?> SignerAsync(string centre, Delivery delivery, CancellationToken cancel)
    {
        if (!delivery.KeyId.All(char.IsAsciiHexDigit)
            || await GetAsync(UserIndex.Keys, centre, delivery.KeyId, cancel) is not { Key: var key }
            || !key.WorksAt(clock.GetUtcNow())
            || await GetAsync(Members, centre, key.User, cancel) is not { } member
            || member.KeyId != key.Id
            || !DeliverySeal.Holds(delivery, member.PublicKey))
        {
            return null;
        }

        return await IsMemberUserAsync(centre, member.Name, cancel)
            ? Active(member)
            : throw new NotAllowedException($"The user {member.Name} is disabled, or has another role than member.");
    }

    public async Task<Member> FindAsync(string centre, string nameOrCode, CancellationToken cancel) =>
        await GetAsync(Members, centre, nameOrCode, cancel)
        ?? (await readModels.AllAsync(Members, centre, nameOrCode.ToUpperInvariant(), cancel)).FirstOrDefault()
        ?? throw new NotFoundException($"No lab has the name or code '{nameOrCode}'.");

    /// <summary>The only way by which a lab's name gets into an answer about results.</summary>
    public async Task<IEnumerable<LabName>> NamesAsync(Audience audience, CancellationToken cancel) =>
        (audience.Lab is { } own ? [own] : await readModels.AllAsync(Members, audience.Centre, null, cancel))
        .Select(member => new LabName { Code = member.Code, Name = member.Name, Title = member.Title });

    private static Member Active(Member member) =>
        member.Suspended ? throw new NotAllowedException($"The centre has suspended the lab {member.Name}.") : member;

    // Any other role would show it the centre's audit trail, and the labs' names there.
    private async Task<bool> IsMemberUserAsync(string centre, string name, CancellationToken cancel) =>
        await GetAsync(UserIndex.Users, centre, name, cancel) is { Disabled: false, Roles: [UserRole.Member] };

    private async Task<T?> GetAsync<T>(ReadModel<T> model, string centre, string id, CancellationToken cancel)
        where T : class, Google.Protobuf.IMessage<T>, new() =>
            (await readModels.GetAsync(model, centre, [id], cancel)).GetValueOrDefault(id);

    // Random, so that it tells nothing of the name or of the order of enrolment.
    private async Task<string> NewCodeAsync(string centre, CancellationToken cancel)
    {
        var code = "L" + RandomNumberGenerator.GetString(CodeLetters, 5);
        return await readModels.AllAsync(Members, centre, code, cancel) is [] ? code : await NewCodeAsync(centre, cancel);
    }
}
