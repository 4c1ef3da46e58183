using System.Collections.Concurrent;
using System.Security.Cryptography;
using Grpc.Core;

namespace Congener.Web.SignIn;

/// <summary>One sign-in, shared by its browser tabs. It keeps unsaved work through a reload or a lost connection.</summary>
public sealed class Session : IDisposable
{
    private readonly Credential credential;
    private readonly CancellationTokenSource ended = new();
    private readonly ConcurrentDictionary<string, object> unsaved = [];

    public Session(CongenerClient connections, Credential credential)
    {
        this.credential = credential;
        Ended = ended.Token;
        Client = connections.As(new CongenerIdentity(() => Ended.IsCancellationRequested
            ? throw new RpcException(new Status(StatusCode.Unauthenticated, "Signed out."))
            : credential.Text));
    }

    public string Id { get; } = RandomNumberGenerator.GetHexString(64);

    public CongenerClient Client { get; }

    public WhoAmIResponse Me { get; private set; } = new() { User = new User() };

    public CancellationToken Ended { get; }

    /// <summary>Before any call.</summary>
    public Task RenewAsync() => credential.RenewAsync();

    /// <summary>Learns the person's present name and roles.</summary>
    public async Task IdentifyAsync()
    {
        await RenewAsync();
        Me = await Client.Users.WhoAmIAsync(new(), deadline: DateTime.UtcNow.AddSeconds(30));
    }

    public T Unsaved<T>(string place, Func<T> start)
        where T : class => (T)unsaved.GetOrAdd(place, _ => start());

    public T? Find<T>(string place)
        where T : class => unsaved.GetValueOrDefault(place) as T;

    public void Forget(string place)
    {
        if (unsaved.TryRemove(place, out var work))
        {
            (work as IDisposable)?.Dispose();
        }
    }

    public void Dispose()
    {
        ended.Cancel();
        ended.Dispose();
        unsaved.Keys.ToList().ForEach(Forget);
    }
}
