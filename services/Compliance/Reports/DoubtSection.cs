using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Documents.Model;
using Congener.Documents.Wording;

namespace Congener.Compliance.Reports;

/// <summary>Each doubt once, with what would settle it and the reviewer's justification.</summary>
internal static class DoubtSection
{
    public static IEnumerable<Notice> Alarms(ReportedBatch batch) =>
        batch.Doubts.Alarms.Select(entry => new Notice(Discreet(batch, entry).Alarm(batch.Words, batch.Method), Tone.Bad));

    public static Notice Notice(ReportedBatch batch) => new(
        batch.Doubts.Entries.Count == 0 ? ""
        : InDoubt(batch) is > 0 and var count
            ? batch.Words.Say("Results in doubt: {0}. The reasons are listed under “Doubts”.", count)
        : batch.Words.Say("The calibration is in doubt. The reasons are listed under “Doubts”."),
        Tone.Doubtful);

    public static IEnumerable<Block> Of(ReportedBatch batch)
    {
        if (batch.Doubts.Entries.Count == 0)
        {
            return [];
        }

        var words = batch.Words;
        var table = Table.Of(
            batch.Doubts.Entries.Select(entry => Discreet(batch, entry)),
            (words.Say("No."), entry => words.Brief(entry.Number) with { Strong = true }),
            (words.Say("Of"), entry => entry.Subject(words, batch.Method)),
            (words.Say("Doubt"), entry => entry.Explain(words, batch.Method)),
            (words.Say("What would settle it"), entry => new Cell(entry.Advise(words, batch.Method)) { Tone = Tone.Quiet }),
            (words.Say("Justification"), entry => Justification(batch, entry)));
        return [table, new Paragraph(words.Say("A result in doubt never conforms, even with a justification."), Small: true)];
    }

    private static int InDoubt(ReportedBatch batch) => BatchVerdict.CountInDoubt(
        batch.Analysis.Results.Where(batch.Selection.Has), batch.Analysis.Sums.Where(batch.Selection.Has));

    private static string Justification(ReportedBatch batch, ListedDoubt entry)
    {
        bool Answers(FailedCheck failed) => entry.NeedsJustification
            ? failed.Number == entry.Number
            : entry.RestsOn(failed.Check) && batch.Selection.Has(failed.Check);

        return string.Join(' ', batch.FailedChecks.Where(Answers).Select(batch.Justified).Distinct()).Trim();
    }

    // Carry-over, for one, names the sample before, which may be another customer's.
    private static ListedDoubt Discreet(ReportedBatch batch, ListedDoubt entry) => entry.Changed(doubt =>
    {
        var told = new Doubt(doubt) { Message = batch.Quoted(doubt.Message), Remedy = batch.Quoted(doubt.Remedy) };
        foreach (var (key, _) in doubt.Names.Where(name => DoubtWords.IsTyped(name.Key) && batch.Selection.Betrays(name.Value)))
        {
            told.Names[key] = batch.Words.Say("(name withheld)");
        }

        return told;
    });
}
