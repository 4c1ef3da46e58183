using System.Globalization;
using System.Text.Json.Nodes;
using Congener.Cli.Common;

namespace Congener.Cli.Selftest;

/// <summary>One command of the self-test.</summary>
/// <param name="Command">As one would type it in the folder of examples.</param>
/// <param name="Complaint">What it said if it could not do its work.</param>
internal sealed record Trial(string Command, string Complaint, IReadOnlyList<Finding> Findings);

/// <summary>The worked examples, run through this installation's own command line.</summary>
internal sealed record Qualification(
    DateTimeOffset Time, Installation Installation, string Folder, IReadOnlyList<FileHash> Inputs, IReadOnlyList<Trial> Trials)
{
    private static readonly Answer Succeeds = new(Quantity.Exit, "", "", "", "0", null, "");

    public int Compared => Trials.Sum(trial => trial.Findings.Count);

    public int Failed => Trials.Sum(trial => trial.Findings.Count(finding => !finding.Passed));

    public static async Task<Qualification> RunAsync(string folder, Action<string> progress, CancellationToken cancel)
    {
        var time = DateTimeOffset.UtcNow;
        var examples = WorkedExample.ReadAll(folder);
        var inputs = FileHash.Of(
            folder, examples.SelectMany(example => example.Inputs(folder)).Append(Path.Join(folder, WorkedExample.AnswersFile)));
        await using var store = new ScratchStore();
        var (postgres, binaries) = await store.StartAsync(cancel);

        var trials = new List<Trial>();
        foreach (var example in examples)
        {
            await TryAsync(example.Command(""), example.Command(folder), example.Answers);
        }

        // The store must also give back what was put into it.
        string[][] afterwards = [["replay", "last"], ["audit", "verify"]];
        foreach (var command in afterwards.Where(_ => examples.Any(example => example.Method.Length > 0)))
        {
            await TryAsync(command, command, [Succeeds]);
        }

        return new Qualification(time, Installation.Describe(postgres, binaries), folder, inputs, trials);

        async Task TryAsync(string[] shown, string[] command, IEnumerable<Answer> answers)
        {
            var line = string.Join(' ', shown);
            progress(line);
            using StringWriter output = new(CultureInfo.InvariantCulture), error = new(CultureInfo.InvariantCulture);
            var exit =
                await CongenerTool.RunAsync([.. command, "--data", store.Folder, "--format", "json"], output, error, cancel);
            cancel.ThrowIfCancellationRequested();
            var worked = (ExitStatus)exit is ExitStatus.Done or ExitStatus.CheckFailed;
            var printed = worked ? JsonNode.Parse(output.ToString()) : null;
            trials.Add(new(line, worked ? "" : error.ToString().Trim(), [.. answers.Select(one => one.Compare(exit, printed))]));
        }
    }
}
