using Congener.Web.Hosting;
using Congener.Web.Wording;
using Grpc.Core;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Congener.Web.SignIn;

/// <summary>Signing in by key or OIDC, signing out, and choosing a language: all that needs a cookie set.</summary>
internal static class SignInRoutes
{
    private const string Oidc = OpenIdConnectDefaults.AuthenticationScheme;

    public static void AddSignIn(this IServiceCollection services, ConsoleSettings settings)
    {
        var schemes = services.AddAuthorization().AddAuthentication(CookieAuthenticationDefaults.AuthenticationScheme);
        schemes.AddCookie(cookie =>
        {
            (cookie.Cookie.Name, cookie.LoginPath, cookie.ReturnUrlParameter) = ("congener.session", "/sign-in", "back");
            cookie.Events.OnValidatePrincipal = context =>
            {
                if (SessionsOf(context.HttpContext).Find(Sessions.IdOf(context.Principal)) is null)
                {
                    context.RejectPrincipal();
                }

                return Task.CompletedTask;
            };
        });
        if (settings.Oidc is { } client)
        {
            schemes.AddOpenIdConnect(options => Configure(options, client, settings.Trust));
        }
    }

    public static void MapSignIn(this WebApplication app)
    {
        app.MapGet("/sign-in", (HttpContext http, string? back, SignInFailure? failure) => Page(http, back, failure));
        app.MapPost("/sign-in", (Delegate)ByKeyAsync);
        app.MapGet("/sign-in/oidc", (ConsoleSettings settings, string? back) => settings.Oidc is null
            ? (IResult)TypedResults.NotFound()
            : TypedResults.Challenge(new AuthenticationProperties { RedirectUri = Local(back) }, [Oidc]));
        app.MapPost("/sign-out", (HttpContext http, Sessions sessions) =>
        {
            sessions.Close(Sessions.IdOf(http.User));
            return TypedResults.SignOut(new AuthenticationProperties { RedirectUri = "/sign-in" });
        }).RequireAuthorization();
        app.MapGet("/language/{language:regex(^(en|ru)$)}", (HttpContext http, string language, string? back) =>
        {
            http.Response.Cookies.Append(Words.Cookie, language, new CookieOptions { MaxAge = TimeSpan.FromDays(365) });
            return TypedResults.Redirect(Local(back));
        });
    }

    private static async Task<IResult> ByKeyAsync(HttpContext http, IAntiforgery antiforgery)
    {
        var form = http.Request.HasFormContentType ? await http.Request.ReadFormAsync() : FormCollection.Empty;
        if (!await antiforgery.IsRequestValidAsync(http))
        {
            return Page(http, form["back"], SignInFailure.StaleForm);
        }

        try
        {
            await http.SignInAsync(await SessionsOf(http).OpenAsync(new Credential(form["key"].ToString().Trim())));
            SessionsOf(http).Close(Sessions.IdOf(http.User));
            return TypedResults.Redirect(Local(form["back"]));
        }
        catch (Exception error) when (error is RpcException or RefusedException)
        {
            return Page(http, form["back"], FailureOf(error));
        }
    }

    private static void Configure(OpenIdConnectOptions options, OidcClient client, ServerTrust? trust)
    {
        (options.Authority, options.ClientId, options.ClientSecret) = (client.Authority.ToString(), client.Id, client.Secret);
        (options.ResponseType, options.ResponseMode) = (OpenIdConnectResponseType.Code, OpenIdConnectResponseMode.Query);
        options.RequireHttpsMetadata = !client.Authority.IsLoopback;
        options.CallbackPath = "/sign-in/callback";
        options.BackchannelHttpHandler = new SocketsHttpHandler
        {
            UseProxy = !client.Authority.IsLoopback,
            SslOptions = { RemoteCertificateValidationCallback = trust?.Check },
        };
        options.Scope.Clear();
        Array.ForEach(client.Scope.Split(' ', StringSplitOptions.RemoveEmptyEntries), options.Scope.Add);
        foreach (var cookie in new[] { options.CorrelationCookie, options.NonceCookie })
        {
            (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);
        }

        // The session opens only with the ticket, once the nonce has been checked too.
        options.Events.OnTokenValidated = context =>
        {
            context.HttpContext.Items[Oidc] = new Credential(context.TokenEndpointResponse!, options);
            return Task.CompletedTask;
        };
        options.Events.OnTicketReceived = async context =>
        {
            try
            {
                context.Principal = await SessionsOf(context.HttpContext).OpenAsync((Credential)context.HttpContext.Items[Oidc]!);
            }
            catch (Exception error) when (error is RpcException or RefusedException)
            {
                context.Response.Redirect($"/sign-in?failure={FailureOf(error)}");
                context.HandleResponse();
            }
        };
        options.Events.OnRemoteFailure = context =>
        {
            context.Response.Redirect($"/sign-in?failure={SignInFailure.Issuer}");
            context.HandleResponse();
            return Task.CompletedTask;
        };
    }

    private static SignInFailure FailureOf(Exception error) =>
        error is RpcException { StatusCode: not (StatusCode.Unauthenticated or StatusCode.PermissionDenied) }
            ? SignInFailure.Unavailable
            : SignInFailure.Refused;

    private static RazorComponentResult<SignInPage> Page(HttpContext http, string? back, SignInFailure? failure) =>
        new(new { Back = Local(back), Failure = failure, Words = Words.For(http.Request) }) { PreventStreamingRendering = true };

    private static Sessions SessionsOf(HttpContext http) => http.RequestServices.GetRequiredService<Sessions>();

    // A link must not lead a person to another site by way of this one.
    private static string Local(string? path) =>
        path is ['/', not ('/' or '\\'), ..] && !path.AsSpan().ContainsAnyExceptInRange('!', '~') ? path : "/";
}
