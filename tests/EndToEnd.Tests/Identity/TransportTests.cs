using System.Net;
using Congener.Metrology;
using Congener.Platform.Hosting;

namespace Congener.EndToEnd.Tests.Identity;

[Trait("Category", "Records")]
public sealed class TransportTests
{
    [Fact]
    public async Task A_client_trusts_a_server_only_by_its_labs_ca_and_under_its_own_name()
    {
        var store = await SharedStore.OpenAsync();
        using var authority = new LabAuthority();
        using var another = new LabAuthority();
        await using var host = await store.StartReplicaAsync(authority.Issue());
        await using var misnamed = await store.StartReplicaAsync(authority.Issue("other.test"));
        using var lab = new TestLab(host.Address);
        using var wrong = new TestLab(misnamed.Address);
        using var plain = new TestLab(host.Address.Replace("https:", "http:", StringComparison.Ordinal));
        using var inner = new TestLab(host.LoopbackAddress);

        Assert.StartsWith("https://", host.Address, StringComparison.Ordinal);
        Assert.Equal(0, (await lab.RunAsync("whoami", "--ca", authority.File)).Exit);
        Assert.Equal(3, (await lab.RunAsync("whoami", "--ca", another.File)).Exit);
        Assert.Equal(3, (await wrong.RunAsync("whoami", "--ca", authority.File)).Exit);
        Assert.Equal(3, (await plain.RunAsync("whoami")).Exit);
        Assert.Contains("certificate", (await lab.RunAsync("whoami")).Error, StringComparison.Ordinal);
        (await lab.RunAsync("whoami", "--ca", Repository.PathOf("LICENSE"))).Refused("holds no PEM certificate");
        Assert.Equal((0, 2), ((await inner.RunAsync("whoami")).Exit, (await inner.WithKey("none").RunAsync("whoami")).Exit));
    }

    // These and the next only read settings, and open no socket.
    [Theory]
    [InlineData("0.0.0.0:5100")]
    [InlineData("[::]:5100")]
    [InlineData("192.0.2.1:5100")]
    public void Beyond_loopback_a_host_needs_tls_or_leave_to_do_without(string address)
    {
        using var authority = new LabAuthority();
        var listen = HostSettings.ParseEndPoint(address);

        AssertRefused("--plaintext true", () => new SecuritySettings().TlsFor(listen));
        Assert.Null(Read("plaintext=true").TlsFor(listen));
        Assert.NotNull((authority.Issue() with { Plaintext = true }).TlsFor(listen));
    }

    [Theory]
    [InlineData("true or false", "plaintext=sure")]
    [InlineData("needs tls-certificate", "tls-key=server.key")]
    [InlineData("cannot be used", "tls-certificate=missing.pem")]
    [InlineData("https address", "oidc-authority=http://issuer.test", "oidc-audience=congener")]
    [InlineData("needs oidc-audience", "oidc-authority=https://issuer.test")]
    [InlineData("needs oidc-authority", "oidc-audience=congener")]
    public void An_unsafe_or_incomplete_setting_is_refused(string cause, params string[] settings) =>
        AssertRefused(cause, () => Read(settings).TlsFor(new(IPAddress.Loopback, 0)));

    [Fact]
    public void An_expired_certificate_or_anothers_key_is_refused_at_the_start()
    {
        using var authority = new LabAuthority();
        var listen = new IPEndPoint(IPAddress.Loopback, 0);
        var mixed = authority.Issue() with { TlsKey = authority.Issue().TlsKey };

        AssertRefused("expired on", () => authority.Issue(daysLeft: -1).TlsFor(listen));
        AssertRefused("cannot be used", () => mixed.TlsFor(listen));
    }

    private static void AssertRefused(string cause, Func<object?> read) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(read).Message, StringComparison.Ordinal);

    private static SecuritySettings Read(params string[] settings) =>
        SecuritySettings.Read(
            settings.Select(setting => setting.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]).GetValueOrDefault);
}
