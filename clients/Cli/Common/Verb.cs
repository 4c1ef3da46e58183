using System.CommandLine;

namespace Congener.Cli.Common;

internal static class Verb
{
    /// <param name="example">A whole command, without the leading "congener".</param>
    public static Command Define(string name, string summary, string example, Symbol[] symbols, Func<Call, Task<ExitStatus>> run)
    {
        var verb = new Command(name, $"{summary}\nExample: congener {example}");
        foreach (var symbol in symbols)
        {
            if (symbol is Option option)
            {
                option.HelpName ??= option.ValueType == typeof(bool) ? null
                    : option.ValueType == typeof(string) ? "TEXT" : "N";
                verb.Options.Add(option);
            }
            else
            {
                verb.Arguments.Add((Argument)symbol);
            }
        }

        verb.SetAction(async (parsed, cancel) =>
        {
            await using var call = new Call(parsed, cancel);
            try
            {
                return (int)await run(call);
            }
            catch (Exception error)
            {
                return (int)Failures.Report(error, call);
            }
        });
        return verb;
    }
}
