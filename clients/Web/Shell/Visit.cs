using Congener.Web.SignIn;
using Congener.Web.Wording;
using Grpc.Core;

namespace Congener.Web.Shell;

/// <summary>One browser tab: who is looking, and in which language.</summary>
public sealed partial class Visit(Sessions sessions, ILogger<Visit> log)
{
    /// <summary>An action in this tab stored something, so what the page shows may be stale.</summary>
    public event Action? Changed;

    public Session Session { get; private set; } = null!;

    public Words Words { get; private set; } = Words.English;

    public void Begin(Session session, Words words) => (Session, Words) = (session, words);

    public void Announce() => Changed?.Invoke();

    /// <summary>Only for hiding what would be refused: the services decide.</summary>
    public bool May(UserRole role) =>
        role == UserRole.Unspecified || Session.Me.User.Roles.Any(new Access { Least = role, Also = { role } }.Admits);

    /// <summary>Does work that calls the services. Returns why it failed, or null.</summary>
    public async Task<Failure?> TryAsync(Func<Task> work)
    {
        try
        {
            if (sessions.Find(Session.Id) is null)
            {
                return SignedOut;
            }

            await Session.RenewAsync();
            await work();
            return null;
        }
        catch (Exception error) when (error is not Microsoft.AspNetCore.Components.NavigationException)
        {
            return Explain(error);
        }
    }

    private Failure SignedOut => Said(Words["Your sign-in has ended. Nothing was saved."]) with { SignedOut = true };

    private Failure Explain(Exception error)
    {
        switch (error)
        {
            case RefusedException refused:
                return new Failure(refused.Faults);
            case RpcException { StatusCode: StatusCode.Unauthenticated }:
                return SignedOut;
            case RpcException { StatusCode: StatusCode.PermissionDenied }:
                return Said(Words["Your role does not allow this."]) with { Lasting = true };
            case RpcException { StatusCode: StatusCode.Unavailable or StatusCode.DeadlineExceeded or StatusCode.Cancelled }:
                return Said(Words["The services are out of reach. If you were saving, check whether it arrived."]);
            case RpcException failed:
                return new Failure(RefusedException.FaultsOf(failed)) { Lasting = failed.StatusCode == StatusCode.NotFound };
            case Metrology.BadInputException or IOException or OperationCanceledException:
                return Said(error.Message);
            default:
                LogFailure(error);
                return Said(Words["The console failed. Its log has the cause."]);
        }
    }

    private static Failure Said(string message) => new([Fault.Of(message)]);

    [LoggerMessage(LogLevel.Error, "A page failed")]
    private partial void LogFailure(Exception error);
}

/// <summary>Why a page or an action did not succeed.</summary>
public sealed record Failure(IReadOnlyList<Fault> Faults)
{
    public bool SignedOut { get; init; }

    /// <summary>Trying again will not help, and what was shown before must go.</summary>
    public bool Lasting { get; init; }
}
