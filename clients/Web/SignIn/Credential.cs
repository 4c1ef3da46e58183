using System.Globalization;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Congener.Web.SignIn;

/// <summary>
/// A personal key, or an access token that is renewed shortly before it runs out. It never reaches the browser.
/// </summary>
public sealed class Credential(string key)
{
    private static readonly TimeSpan Margin = TimeSpan.FromSeconds(60);

    private readonly Lock gate = new();
    private readonly OpenIdConnectOptions? issuer;
    private string? refreshToken;
    private DateTimeOffset expires = DateTimeOffset.MaxValue;
    private Task renewal = Task.CompletedTask;

    public Credential(OpenIdConnectMessage tokens, OpenIdConnectOptions issuer)
        : this(tokens.AccessToken)
    {
        this.issuer = issuer;
        Take(tokens);
    }

    public string Text { get; private set; } = key;

    /// <summary>Calls that come together share one renewal, because a refresh token may serve only once.</summary>
    public Task RenewAsync()
    {
        lock (gate)
        {
            if (renewal.IsCompleted && issuer is not null && refreshToken is not null && DateTimeOffset.UtcNow + Margin > expires)
            {
                renewal = RefreshAsync(issuer);
            }

            return renewal;
        }
    }

    private async Task RefreshAsync(OpenIdConnectOptions options)
    {
        var request = new OpenIdConnectMessage
        {
            GrantType = OpenIdConnectGrantTypes.RefreshToken,
            RefreshToken = refreshToken,
            ClientId = options.ClientId,
            ClientSecret = options.ClientSecret,
        };
        try
        {
            var discovered = await options.ConfigurationManager!.GetConfigurationAsync(CancellationToken.None);
            using var form = new FormUrlEncodedContent(request.Parameters);
            using var answer = await options.Backchannel.PostAsync(new Uri(discovered.TokenEndpoint), form);
            Take(new OpenIdConnectMessage(await answer.EnsureSuccessStatusCode().Content.ReadAsStringAsync()));
        }
        catch (Exception error)
            when (error is HttpRequestException or TaskCanceledException or InvalidOperationException or ArgumentException)
        {
            // The old token serves until the services refuse it, and the page then asks the person to sign in again.
        }
    }

    private void Take(OpenIdConnectMessage tokens)
    {
        (Text, refreshToken) = (tokens.AccessToken ?? Text, tokens.RefreshToken ?? refreshToken);
        expires = DateTimeOffset.UtcNow.AddSeconds(
            int.TryParse(tokens.ExpiresIn, CultureInfo.InvariantCulture, out var seconds) ? seconds : 300);
    }
}
