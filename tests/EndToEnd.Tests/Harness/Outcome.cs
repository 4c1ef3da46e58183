using Google.Protobuf;

namespace Congener.EndToEnd.Tests.Harness;

/// <summary>What a command printed, and its exit status.</summary>
public sealed record Outcome(int Exit, string Out, string Error)
{
    /// <summary>The output of a command that was run with <c>--format json</c> and did its work.</summary>
    public T Json<T>()
        where T : IMessage, new()
    {
        Assert.True(Exit is 0 or 1, $"Exit status {Exit}: {Error}");
        return JsonParser.Default.Parse<T>(Out);
    }

    /// <summary>Asserts that the command was refused for this cause, and printed no result.</summary>
    public void Refused(string cause)
    {
        Assert.Contains(cause, Error, StringComparison.Ordinal);
        Assert.Equal((2, ""), (Exit, Out));
    }
}
