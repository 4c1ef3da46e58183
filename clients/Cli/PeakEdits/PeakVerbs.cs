using System.CommandLine;
using System.Globalization;
using Congener.Cli.Batches;
using Congener.Cli.Common;
using Congener.Integration.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;
using Google.Protobuf.WellKnownTypes;

namespace Congener.Cli.PeakEdits;

/// <summary>The peaks of an injection on record, and the edits that a person can make to them.</summary>
internal static class PeakVerbs
{
    public static Command Define() => new("peak", "List and edit the peaks of an injection on record.")
    {
        List(), Move(), Split(), Merge(), Add(), Delete(), Rename(),
    };

    private static Command List()
    {
        var (batch, injection, plot) = (BatchName.Argument(), ChosenInjection.Argument(), Pictures.Option("the run"));
        var revision = new Option<int>("--revision") { Description = "An earlier revision.", HelpName = "N" };
        var around = new Option<string>("--around")
        {
            Description = "Plot only the peaks near this compound or time.",
            HelpName = "COMPOUND|MIN",
        };
        const string Summary = "List an injection's peaks, and who changed them, when and why.";
        const string Example = "peak list last 5 --plot run.svg";
        return Verb.Define("list", Summary, Example, [batch, injection, revision, plot, around], async call =>
        {
            var chosen = await ChosenInjection.FindAsync(call, call.Get(batch), call.Get(injection));
            var peaks = await chosen.PeaksAsync(call.Get(revision));
            await chosen.PlotAsync(peaks, call.Get(plot), call.Get(around));
            return call.Print(peaks, InjectionTables.Of(peaks));
        });
    }

    private static Command Move()
    {
        var (peak, start, end) = (PeakArgument(), Time("--start", "Its new start."), Time("--end", "Its new end."));
        var straight = new Option<bool>("--straight") { Description = "A new baseline, between the signal at the limits." };
        const string Example = "move last 5 methanol --end 4.85 --reason \"the tail was cut off\"";
        return Edit("move", "Move a peak's limits, or a drop line.", Example, [peak, start, end, straight], (call, peaks) =>
        {
            var move = new MoveLimits { Peak = Number(call.Get(peak), peaks), Baseline = call.Get(straight) ? new() : null };
            if (call.Get(start) is { } startMin)
            {
                move.StartMin = startMin;
            }

            if (call.Get(end) is { } endMin)
            {
                move.EndMin = endMin;
            }

            return move is { HasStartMin: false, HasEndMin: false, Baseline: null }
                ? throw new BadInputException("Give --start, --end or --straight.")
                : new PeakEdit { Move = move };
        });
    }

    private static Command Split()
    {
        var (peak, at) = (PeakArgument(), Time("--at", "Where the drop line goes.", required: true));
        const string Example = "split last 5 3 --at 4.67 --reason \"two compounds\"";
        return Edit("split", "Part a peak by a drop line.", Example, [peak, at], (call, peaks) =>
            new PeakEdit { Split = new SplitPeak { Peak = Number(call.Get(peak), peaks), AtMin = call.Get(at) ?? 0 } });
    }

    private static Command Merge()
    {
        var parts = new Argument<string[]>("PEAK") { Description = "Numbers or compounds.", Arity = ArgumentArity.OneOrMore };
        const string Example = "merge last 5 3 4 --reason \"a split top\"";
        return Edit("merge", "Join neighbouring peaks into one.", Example, [parts], (call, peaks) =>
            new PeakEdit { Merge = new MergePeaks { Peaks = { call.Get(parts).Select(part => Number(part, peaks)) } } });
    }

    private static Command Add()
    {
        var (start, end) = (Time("--start", "Where it starts.", required: true), Time("--end", "Where it ends.", required: true));
        var compound = new Option<string>("--compound") { Description = "Names it by hand.", HelpName = "NAME" };
        const string Example = "add last 5 --start 4.15 --end 4.30 --reason \"missed in the noise\"";
        return Edit("add", "Add a peak, above a straight baseline.", Example, [start, end, compound], (call, _) => new PeakEdit
        {
            Add = new() { StartMin = call.Get(start) ?? 0, EndMin = call.Get(end) ?? 0, Compound = call.Get(compound) ?? "" },
        });
    }

    private static Command Delete()
    {
        var peak = PeakArgument();
        return Edit("delete", "Take a peak out of the table.", "delete last 5 7 --reason \"an electrical spike\"", [peak],
            (call, peaks) => new PeakEdit { Delete = new DeletePeak { Peak = Number(call.Get(peak), peaks) } });
    }

    private static Command Rename()
    {
        var peak = PeakArgument();
        var name = new Argument<string>("NAME") { Description = "A compound, 'unknown', or 'auto' to take a name back." };
        const string Example = "rename last 5 3 methanol --reason \"confirmed by a spike\"";
        return Edit("rename", "Say which compound a peak is.", Example, [peak, name], (call, peaks) =>
        {
            var rename = call.Get(name).ToLowerInvariant() switch
            {
                "unknown" => new RenamePeak { Unknown = new Empty() },
                "auto" => new RenamePeak { Automatic = new Empty() },
                _ => new RenamePeak { Compound = call.Get(name) },
            };
            rename.Peak = Number(call.Get(peak), peaks);
            return new PeakEdit { Rename = rename };
        });
    }

    private static Command Edit(
        string name, string summary, string example, Symbol[] symbols, Func<Call, InjectionPeaks, PeakEdit> edit)
    {
        var (batch, injection, plot) = (BatchName.Argument(), ChosenInjection.Argument(), Pictures.Option("the run"));
        var reason = new Option<string>("--reason") { Description = "Why. It stays on record.", HelpName = "TEXT" };
        var revision = new Option<int>("--revision") { Description = "Refuse unless this is the latest.", HelpName = "N" };
        var trial = new Option<bool>("--dry-run") { Description = "Show what the edit would do, and store nothing." };
        Symbol[] all = [batch, injection, .. symbols, reason, revision, trial, plot];
        return Verb.Define(name, summary, $"peak {example}", all, async call =>
        {
            if (string.IsNullOrWhiteSpace(call.Get(reason)) && !call.Get(trial))
            {
                throw new BadInputException("An edit needs --reason.");
            }

            var chosen = await ChosenInjection.FindAsync(call, call.Get(batch), call.Get(injection));
            var before = await chosen.PeaksAsync(call.Get(revision));
            var after = await chosen.EditAsync(before.Revision, edit(call, before), call.Get(reason) ?? "", call.Get(trial));
            call.Print(after, InjectionTables.Of(after));
            call.Say(call.Get(trial)
                ? "Nothing was stored."
                : $"Stored as revision {after.Revision}. 'congener batch show {after.BatchId}' has the new results.");
            await chosen.PlotAsync(after, call.Get(plot));
            return ExitStatus.Done;
        });
    }

    private static Argument<string> PeakArgument() => new("PEAK") { Description = "Its number in 'peak list', or its compound." };

    // A time has no thousands, so a comma can only be a decimal one.
    private static Option<double?> Time(string name, string description, bool required = false) => new(name)
    {
        Description = description,
        HelpName = "MIN",
        Required = required,
        CustomParser = given =>
        {
            var text = given.Tokens[0].Value.Replace(',', '.');
            if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var minutes)
                && double.IsFinite(minutes))
            {
                return minutes;
            }

            given.AddError($"{name} is a time in minutes, such as 4.73.");
            return null;
        },
    };

    private static int Number(string given, InjectionPeaks peaks)
    {
        if (int.TryParse(given, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
        {
            return number;
        }

        var key = Spelling.Key(CompoundCatalogue.Find(given)?.Name ?? given);
        var place = peaks.Peaks.ToList().FindIndex(peak => peak.Compound.Length > 0 && Spelling.Key(peak.Compound) == key);
        return place >= 0
            ? place + 1
            : throw new BadInputException(
                $"No peak of injection {peaks.Injection} is named '{given}'."
                + Spelling.Suggest(given, peaks.Peaks.Select(peak => peak.Compound))
                + " Give its number in 'congener peak list'.");
    }
}
