using System.Collections.Concurrent;
using System.Security.Claims;

namespace Congener.Web.SignIn;

/// <summary>Who is signed in. A cookie holds nothing but a session's id.</summary>
public sealed class Sessions(CongenerClient connections) : IDisposable
{
    private const string IdClaim = "session";

    private static readonly TimeSpan Longest = TimeSpan.FromHours(12);

    private readonly ConcurrentDictionary<string, (Session Session, DateTimeOffset Expires)> open = [];

    public static string? IdOf(ClaimsPrincipal? person) => person?.FindFirstValue(IdClaim);

    /// <exception cref="Grpc.Core.RpcException">The services refuse the credential, or are out of reach.</exception>
    public async Task<ClaimsPrincipal> OpenAsync(Credential credential)
    {
        var session = new Session(connections, credential);
        await session.IdentifyAsync();
        open.Where(old => old.Value.Expires < DateTimeOffset.UtcNow).ToList().ForEach(old => Close(old.Key));
        open[session.Id] = (session, DateTimeOffset.UtcNow + Longest);
        Claim[] claims = [new(IdClaim, session.Id), new(ClaimTypes.Name, session.Me.User.Name)];
        return new ClaimsPrincipal(new ClaimsIdentity(claims, "congener"));
    }

    /// <summary>Null once it has ended.</summary>
    public Session? Find(string? id)
    {
        if (id is not null && open.TryGetValue(id, out var known) && known.Expires > DateTimeOffset.UtcNow)
        {
            return known.Session;
        }

        Close(id);
        return null;
    }

    public void Close(string? id)
    {
        if (id is not null && open.TryRemove(id, out var known))
        {
            known.Session.Dispose();
        }
    }

    public void Dispose() => open.Keys.ToList().ForEach(Close);
}
