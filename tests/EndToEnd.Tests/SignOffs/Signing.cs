using Congener.Compliance.V1;

namespace Congener.EndToEnd.Tests.SignOffs;

/// <summary>Looks at the newest batch and signs it, as a person at the command line does.</summary>
public static class Signing
{
    public static async Task<Analysis> ShownAsync(this TestLab lab, params string[] options) =>
        (await lab.RunAsync(["batch", "show", "last", "--format", "json", .. options])).Json<Analysis>();

    public static async Task<Outcome> SignAsync(this TestLab lab, string meaning, params string[] options) =>
        await lab.RunAsync(
            ["sign", "last", meaning, "--hash", (await lab.ShownAsync()).SignOff.Sha256[..12], "--format", "json", .. options]);

    public static void Refused(this Outcome outcome, string cause)
    {
        Assert.Equal(2, outcome.Exit);
        Assert.Contains(cause, outcome.Error, StringComparison.Ordinal);
    }

    public static void Done(this Outcome outcome) => Assert.True(outcome.Exit == 0, outcome.Error);
}
