using Congener.Integration.Identifications;
using Congener.Integration.Peaks;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;

namespace Congener.Integration.Edits;

/// <summary>Applies a person's edit to a peak table.</summary>
public static class PeakEditor
{
    /// <summary>Whether the edit measures a peak, and so needs the run's signal.</summary>
    public static bool Measures(PeakEdit edit) => edit is { Delete: null, Rename: null };

    /// <summary>The next revision.</summary>
    /// <param name="revisions">Oldest first.</param>
    /// <param name="signal">Null where the table is the vendor's, or the edit measures nothing.</param>
    /// <exception cref="BadInputException">The edit cannot be made, or changes nothing.</exception>
    public static PeaksIntegrated Apply(
        IReadOnlyList<PeaksIntegrated> revisions, PeakEdit edit, Signal? signal, MethodDefinition method)
    {
        var latest = revisions[^1];
        var table = new WorkingTable(latest.Peaks);
        PeakLimits Limits() => signal is null
            ? throw new BadInputException(
                "The peaks are the vendor's, and an area measured here would not match theirs. They can be renamed or deleted.")
            : new PeakLimits(table, signal, timeMin => PeakTable.NoiseAt(latest, timeMin), revisions[0].Peaks);
        switch (edit)
        {
            case { Move: { } move }:
                Limits().Move(table.Numbered(move.Peak), move);
                break;
            case { Split: { } split }:
                Limits().Split(table.Numbered(split.Peak), split.AtMin);
                break;
            case { Merge: { } merge }:
                Limits().Merge([.. merge.Peaks.Distinct().Select(table.Numbered)]);
                break;
            case { Add: { } add }:
                var added = Limits().Add(add);
                if (add.Compound.Length > 0)
                {
                    Name(table, added, add.Compound, method);
                }

                break;
            case { Delete: { } delete }:
                table.Remove(table.Numbered(delete.Peak));
                break;
            case { Rename: { NameCase: not RenamePeak.NameOneofCase.None } rename }:
                Rename(table, rename, method);
                break;
            default:
                throw new BadInputException("The edit does not say what to do.");
        }

        var peaks = table.Finish();
        PeakMeasure.RefreshResolution(peaks);
        if (PeakChanges.Between(latest.Peaks, peaks) is ([], []))
        {
            throw new BadInputException("The edit changes nothing.");
        }

        var next = new PeaksIntegrated(latest) { Revision = latest.Revision + 1, EngineVersion = Engine.Version };
        next.Peaks.Clear();
        next.Peaks.AddRange(peaks);
        next.DeletedMin.AddRange(edit.Delete is { } deleted ? [latest.Peaks[deleted.Peak - 1].RetentionMin] : []);
        return next;
    }

    private static void Rename(WorkingTable table, RenamePeak rename, MethodDefinition method)
    {
        var peak = table.Numbered(rename.Peak);
        if (rename.NameCase == RenamePeak.NameOneofCase.Compound)
        {
            Name(table, peak, rename.Compound, method);
        }
        else
        {
            (peak.Compound, peak.Unknown) = ("", rename.Unknown is not null);
            peak.Manual |= peak.Unknown;
        }
    }

    private static void Name(WorkingTable table, Peak peak, string typed, MethodDefinition method)
    {
        var known = method.Compounds.Select(compound => compound.Name)
            .Concat(CompoundCatalogue.All.Select(compound => compound.Name));
        var name = CompoundSpelling.Find(typed, method)
            ?? throw new BadInputException($"Unknown compound '{typed}'.{Spelling.Suggest(typed, known)}");
        foreach (var other in table.Peaks.Where(other => other.Manual && other.Compound == name))
        {
            other.Compound = "";
        }

        (peak.Compound, peak.Unknown, peak.Manual) = (name, false, true);
    }
}
