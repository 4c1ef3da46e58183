using System.CommandLine;
using Congener.Sdk;
using Google.Protobuf;

namespace Congener.Cli.Common;

/// <summary>One run of a verb: its arguments, its output, and the connection that it opens when it first needs one.</summary>
internal sealed class Call(ParseResult parsed, CancellationToken cancel) : IAsyncDisposable
{
    private Connection? connection;

    public CancellationToken Cancel => cancel;

    public OutputFormat Format => parsed.GetValue(CommonOptions.Format);

    /// <summary>For results alone.</summary>
    public TextWriter Out => parsed.InvocationConfiguration.Output;

    /// <summary>For progress, notes and faults.</summary>
    public TextWriter Error => parsed.InvocationConfiguration.Error;

    /// <summary>The deployment that was asked for; null means the store on this machine. A flag beats a variable.</summary>
    public string? Server => Get(CommonOptions.Server)
        ?? (Get(CommonOptions.Data) is null && Environment.GetEnvironmentVariable("CONGENER_SERVER") is { Length: > 0 } server
            ? server
            : null);

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => parsed.GetRequiredValue(argument);

    public void Say(string line) => Error.WriteLine(TextTable.Printable(line));

    public async Task<CongenerClient> ConnectAsync() => (connection ??= await Connection.OpenAsync(this)).Client;

    /// <summary>Prints the message as JSON, or every table that has rows, or the first table as CSV.</summary>
    public ExitStatus Print(IMessage message, params IReadOnlyList<TextTable> tables)
    {
        switch (Format)
        {
            case OutputFormat.Json:
                Out.WriteLine(ReadableJson.Of(message));
                break;
            case OutputFormat.Csv:
                tables[0].WriteCsv(Out);
                break;
            default:
                Out.Write(string.Join(
                    Out.NewLine, tables.Select(table => table.ToText(Out.NewLine)).Where(text => text.Length > 0)));
                break;
        }

        Out.Flush();
        return ExitStatus.Done;
    }

    public ValueTask DisposeAsync() => connection?.DisposeAsync() ?? ValueTask.CompletedTask;
}
