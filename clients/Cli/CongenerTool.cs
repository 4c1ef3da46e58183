using System.CommandLine;
using Congener.Cli.Analyses;
using Congener.Cli.Applying;
using Congener.Cli.Batches;
using Congener.Cli.Calibrations;
using Congener.Cli.Central;
using Congener.Cli.Common;
using Congener.Cli.Hardware;
using Congener.Cli.Instruments;
using Congener.Cli.Interlab;
using Congener.Cli.Labs;
using Congener.Cli.Methods;
using Congener.Cli.PeakEdits;
using Congener.Cli.Peaks;
using Congener.Cli.Quality;
using Congener.Cli.Records;
using Congener.Cli.Reports;
using Congener.Cli.Selftest;
using Congener.Cli.Sequences;
using Congener.Cli.Serving;
using Congener.Cli.SignOffs;
using Congener.Cli.Specifications;
using Congener.Cli.Standards;
using Congener.Cli.Templates;
using Congener.Cli.Users;
using Congener.Cli.Validation;

namespace Congener.Cli;

/// <summary>The whole command line, with its output as parameters so that tests can run it in their own process.</summary>
public static class CongenerTool
{
    /// <summary>In the order of the help, which is a batch's way through the lab, and then the lab's upkeep.</summary>
    public static RootCommand Verbs() => Root(
    [
        InitVerb.Define(),
        ExamplesVerb.Define(),
        AnalyzeVerb.Define(),
        PeaksVerb.Define(),
        BatchVerbs.Define(),
        PeakVerbs.Define(),
        ReviewVerbs.Define(),
        SignVerb.Define(),
        ReportVerbs.Report(),
        ReportVerbs.Certificate(),
        ReassessVerb.Define(),
        StandardVerbs.Define(),
        CalibrationVerbs.Define(),
        MethodVerbs.Define(),
        SpecificationVerbs.Define(),
        StudyVerbs.Compare(),
        StudyVerbs.Validate(),
        DueVerb.Define(),
        ChartVerb.Define(),
        UncertaintyVerb.Define(),
        ProficiencyVerbs.Define(),
        InstrumentVerbs.Define(),
        DetectorVerbs.Define(),
        SequenceVerbs.Define(),
        InboxVerbs.Define(),
        AcquireVerbs.Define(),
        SimulateVerbs.Define(),
        InterlabVerb.Define(),
        CentralVerbs.Define(),
        TraceVerb.Define(),
        ReplayVerb.Define(),
        AuditVerbs.Define(),
        BackupVerbs.Backup(),
        BackupVerbs.Restore(),
        SelftestVerb.Define(),
        ServeVerb.Define(),
        LabVerbs.Define(),
        UserVerbs.WhoAmI(),
        UserVerbs.Define(),
        KeyVerbs.Define(),
        ApplyVerb.Define(),
    ]);

    public static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter error, CancellationToken cancel)
    {
        // Building every verb takes a good part of the time of the two that are run all day.
        var root = args switch
        {
            ["analyze", ..] => Root([AnalyzeVerb.Define()]),
            ["peaks", ..] => Root([PeaksVerb.Define()]),
            _ => Verbs(),
        };

        // An argument such as "@batch" is a name, not a file of further arguments.
        var plainly = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var parsed = root.Parse(args.Length > 0 ? args : ["--help"], plainly);
        if (Usage.Mistake(parsed) is { } mistake)
        {
            await error.WriteLineAsync(mistake);
            return (int)ExitStatus.BadInput;
        }

        return await parsed.InvokeAsync(
            new InvocationConfiguration
            {
                Output = output,
                Error = error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = TimeSpan.FromSeconds(30),
            },
            cancel);
    }

    private static RootCommand Root(Command[] verbs)
    {
        var root = new RootCommand("Turns gas chromatograms of spirits and wine into results a lab can sign.")
        {
            CommonOptions.Format, CommonOptions.Server, CommonOptions.Key, CommonOptions.Ca,
            CommonOptions.Data, CommonOptions.Lab,
        };
        foreach (var verb in verbs)
        {
            root.Subcommands.Add(verb);
        }

        return root;
    }
}
