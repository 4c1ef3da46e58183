using Congener.Acquisition.V1;
using Congener.Compliance.V1;
using Congener.Documents.Model;
using Congener.Quantitation.V1;

namespace Congener.Compliance.Reports;

/// <summary>A batch's test report, with the items of ISO/IEC 17025, 7.8.</summary>
public static class TestReport
{
    public static Report Of(ReportedBatch batch, IReadOnlyList<Block> chromatograms)
    {
        var words = batch.Words;
        var report = batch.Issue.Compose(
            words.Say("Test report"),
            batch.NumberOf(batch.Approval),
            draft: batch.Approval is null,
            batch.Analysis.Simulated,
            [.. Notices(batch), DoubtSection.Notice(batch), Particulars(batch)],
            new(words.Say("Samples"), Samples(batch)),
            new(words.Say("Results"), [.. ResultSections.Results(batch, Role.Sample)]),
            new(words.Say("Doubts"), [.. DoubtSection.Of(batch)]),
            new(words.Say("Conformity"), [.. ConformitySection.Of(batch)]),
            new(words.Say("What has changed"), [.. ResultSections.Changes(batch)]),
            new(words.Say("Checks"), [.. CheckSection.Of(batch)]),
            new(words.Say("Deviations and notes"), [.. Notes(batch)]),
            new(words.Say("Signatures"), [.. batch.Issue.Signatures(batch.Signatures, batch.Quoted), Statements(batch)]),
            new(words.Say("Controls"), [.. ResultSections.Results(batch, Role.Control)]),
            new(words.Say("Washes"), [.. ResultSections.Washes(batch)]),
            new(words.Say("Calibration"), [.. CalibrationSection.Of(batch)]),
            new(words.Say("Chromatograms"), chromatograms));
        return report with { Opening = [.. DoubtSection.Alarms(batch), .. report.Opening] };
    }

    private static IEnumerable<Notice> Notices(ReportedBatch batch)
    {
        var words = batch.Words;
        string Issued(Approval approval) =>
            words.Say("No. {0} of {1}", batch.NumberOf(approval), words.Time(approval.Signature.Time.ToDateTimeOffset()));

        if (batch.ReplacedBy is { } later)
        {
            yield return new(words.Say("No longer valid: this report was replaced by {0}.", Issued(later)), Tone.Bad);
        }

        if (batch.Before?.Approval is { } before)
        {
            yield return new(
                batch.Approval is { } amendment
                    ? words.Say("Amendment: this report replaces {0}. Reason: {1}", Issued(before),
                        batch.Quoted(amendment.Signature.Reason))
                    : words.Say("The data have changed since report {0}, which stays in force until this one is approved.",
                        Issued(before)),
                Tone.Doubtful);
        }

        if (batch.Analysis.State == AnalysisState.Waiting)
        {
            yield return new(words.Say("Incomplete: injections are still to come."), Tone.Doubtful);
        }

        if (batch.Checks.Count(
            check => check.Verdict == Verdict.Fail && check.Kind != CheckKind.Conformity) is > 0 and var failed)
        {
            yield return new(
                words.Say("Failed checks of the measurement: {0}. They are listed under “Checks”.", failed), Tone.Bad);
        }
    }

    private static Facts Particulars(ReportedBatch batch)
    {
        var (words, analysis) = (batch.Words, batch.Analysis);
        var dates = batch.Samples.SelectMany(sample => Rows(batch, sample)).Select(row => row.Date).Where(date => date.Length > 0)
            .Order(StringComparer.Ordinal).ToList();
        Cell status = batch.Approval is { } approval
            ? new(words.Say("Approved by {0}",
                approval.Signature.Signer))
            { Strong = true, Tone = batch is { ReplacedBy: null, Doubts.Entries.Count: 0 } ? Tone.Good : Tone.Plain }
            : new(batch.Signatures is [.., { Meaning: Meaning.Rejected }]
                ? words.Say("Draft, rejected")
                : words.Say("Draft, not approved"));
        return new Facts(
            (words.Say("Status"), status),
            batch.Issue.Dated(batch.Approval),
            (words.Say("Customer"), Customers(batch) is [var only] ? only : ""),
            (words.Say("Batch"), batch.Selection.IsWhole ? analysis.Name : ""),
            (words.Say("Date of testing"),
                string.Join(" – ", dates.Take(1).Concat(dates.TakeLast(1)).Distinct().Select(words.Date))),
            batch.Issue.Method(batch.Method),
            (words.Say("Basis"), words.Recorded(batch.Method.Source)),
            (words.Say("Instrument"), analysis.Instrument),
            (words.Say("Data submitted"), $"{words.Time(analysis.SubmitTime.ToDateTimeOffset())}, {analysis.SubmittedBy}"),
            (words.Say("Room conditions"), Conditions(batch)));
    }

    private static string Conditions(ReportedBatch batch)
    {
        var rows = batch.Samples.SelectMany(sample => Rows(batch, sample)).ToList();
        string Span(Func<Injection, double?> read, string unit) => rows.Select(read).OfType<double>().ToList() is [_, ..] values
            ? string.Join(" … ", new[] { values.Min(), values.Max() }.Select(value => batch.Words.Brief(value).Text).Distinct())
                + $" {unit}"
            : "";

        string[] spans =
        [
            Span(row => row.HasTemperatureC ? row.TemperatureC : null, "°C"),
            Span(row => row.HasPressureKpa ? row.PressureKpa : null, batch.Words.Unit("kPa")),
            Span(row => row.HasHumidityPercent ? row.HumidityPercent : null, batch.Words.Say("% relative humidity")),
        ];
        return string.Join("; ", spans.Where(span => span.Length > 0));
    }

    // A list of bare names would only repeat the results.
    private static Block[] Samples(ReportedBatch batch)
    {
        var (words, shared) = (batch.Words, Customers(batch).Count == 1);
        var table = Table.Of(
            batch.Samples,
            (words.Say("Sample"), sample => new Cell(batch.Title(sample.Name, sample.Determination_)) { Strong = true }),
            (words.Say("Code"), sample => sample.SampleId),
            (words.Say("Customer"), sample => shared ? "" : Given(batch, sample, row => row.Customer)),
            (words.Say("Description"), sample => Description(batch, sample)),
            (words.Say("Strength, %vol"), sample => Strength(batch, sample)),
            (words.Say("Dilution"),
                sample => words.Brief(Rows(batch, sample).FirstOrDefault(row => row.DilutionFactor != 1)?.Dilution)),
            (words.Say("Received"), sample => words.Date(Given(batch, sample, row => row.Received))),
            (words.Say("Tested"), sample => words.Date(Given(batch, sample, row => row.Date))),
            (words.Say("Operator"), sample => sample.Operator));
        return table.ForSheets().Columns.Count > 1 ? [table] : [];
    }

    private static Cell Strength(ReportedBatch batch, Determination sample)
    {
        var given = batch.Words.Brief(sample.HasAbv ? sample.Abv : null, Issue.Digits);
        return sample.StrengthDoubt is null
            ? given
            : new Cell($"{given.Text}, {batch.Words.Say("in doubt")}") { Figures = true, Tone = Tone.Doubtful };
    }

    private static string Description(ReportedBatch batch, Determination sample)
    {
        var spiked = Given(batch, sample, row => row.SpikeOf) is { Length: > 0 } origin
            ? batch.Words.Say("spiked portion of {0}", origin)
            : "";
        var distilled = Rows(batch, sample).Any(row => row.Preparation == Preparation.Distilled)
            ? batch.Words.Say("distilled")
            : "";
        string[] parts = [Given(batch, sample, row => row.Description), batch.Selection.Betrays(spiked) ? "" : spiked, distilled];
        return string.Join("; ", parts.Where(part => part.Length > 0));
    }

    private static IEnumerable<Paragraph> Notes(ReportedBatch batch) =>
        batch.Analysis.Notes.Where(note => !batch.Selection.Betrays(note))
            .Select(note => new Paragraph(batch.Words.Recorded(note)));

    private static Paragraph Statements(ReportedBatch batch)
    {
        var engine = batch.Analysis.Determinations.FirstOrDefault()?.Provenance?.EngineVersion;
        string[] statements =
        [
            batch.Words.Say("The results relate only to the samples tested, as they were received."),
            batch.Words.Say("This report may be reproduced only in full, unless the laboratory agrees otherwise."),
            engine is null ? "" : batch.Words.Say("Calculated by Congener {0}.", engine),
        ];
        return new Paragraph(string.Join(' ', statements).TrimEnd(), Small: true);
    }

    private static List<string> Customers(ReportedBatch batch) =>
        [.. batch.Samples.Select(sample => Given(batch, sample, row => row.Customer)).Distinct()];

    private static IEnumerable<Injection> Rows(ReportedBatch batch, Determination sample) =>
        sample.Injections.Select(number => batch.Content.Batch.Injections[number - 1]);

    private static string Given(ReportedBatch batch, Determination sample, Func<Injection, string> read) =>
        Rows(batch, sample).Select(read).FirstOrDefault(text => text.Length > 0) ?? "";
}
