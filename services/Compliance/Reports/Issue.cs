using Congener.Compliance.V1;
using Congener.Documents.Model;
using Congener.Documents.Rendering;
using Congener.Documents.Wording;
using Congener.Methods.V1;

namespace Congener.Compliance.Reports;

/// <summary>Who issues a document, when and in which language, and the parts that every kind of document has.</summary>
public sealed record Issue(Vocabulary Words, LabSettings Lab, DateTimeOffset Now)
{
    /// <summary>Significant digits of a measured figure that no method rounds.</summary>
    public const int Digits = 4;

    public Report Compose(
        string title, string number, bool draft, bool simulated, IEnumerable<Block> opening, params Section[] sections)
    {
        string[] lines =
            [Words.Either(Lab.Address, Lab.AddressRu), Lab.Contacts, Words.Either(Lab.Accreditation, Lab.AccreditationRu)];
        var head = new Letterhead(
            Words.Either(Lab.Name, Lab.NameRu) is { Length: > 0 } name ? name : Words.Say("Testing laboratory"),
            [.. lines.Where(line => line.Length > 0)],
            Lab.Logo.IsEmpty ? null : Logo.Read(Lab.Logo.ToByteArray()));
        var warning = new Notice(
            simulated ? Words.Say("Simulated: these data came from a simulator, and describe no real sample.") : "", Tone.Bad);
        string[] marks = [draft ? Words.Say("DRAFT") : "", simulated ? Words.Say("SIMULATED") : ""];
        var reference = Words.Say("No. {0}", number);
        return new Report(Words, head, title, reference, Block.Filled([warning, .. opening]), Section.Filled(sections))
        {
            Marks = [.. marks.Where(mark => mark.Length > 0)],
        };
    }

    public (string, Cell) Method(MethodDefinition method) => (
        Words.Say("Method"),
        Words.Either(method.Title, method.TitleRu) is { Length: > 0 } title
            ? $"{title} ({method.Name}, {Words.Say("revision {0}", method.Revision)})"
            : $"{method.Name}, {Words.Say("revision {0}", method.Revision)}");

    /// <summary>The day of approval, or else the time of printing.</summary>
    public (string, Cell) Dated(Approval? approval) => approval is null
        ? (Words.Say("Printed"), Words.Time(Now))
        : (Words.Say("Date of issue"), Words.Time(approval.Signature.Time.ToDateTimeOffset()));

    public Cell Verdict(Verdict verdict) => Toned(Words.Of(verdict), verdict);

    public Cell Conformity(Verdict verdict) => Toned(Words.Conformity(verdict), verdict);

    public Cell Limits(double? min, double? max) => new(Words.Bounds(min, max, Digits)) { Figures = true };

    public Cell Limits(Check check) => new(Words.Permitted(check)) { Figures = true };

    /// <param name="reason">What may be shown of a signature's reason.</param>
    public IEnumerable<Block> Signatures(IReadOnlyList<Signature> signatures, Func<string, string> reason) =>
        signatures is [var first, ..]
            ?
            [
                Table.Of(
                    signatures,
                    (Words.Say("Meaning"), one => new Cell(Vocabulary.Capital(Words.Of(one.Meaning))) { Strong = true }),
                    (Words.Say("Person"), one => one.Signer),
                    (Words.Say("Time"), one => Words.Time(one.Time.ToDateTimeOffset())),
                    (Words.Say("Reason"), one => reason(one.Reason))),
                new Paragraph(Words.Say("Signed electronically. SHA-256 of the signed record: {0}", first.Sha256), Small: true),
            ]
            : [new Paragraph(Words.Say("Not signed."))];

    private static Cell Toned(string text, Verdict verdict) => new(text)
    {
        Strong = verdict == V1.Verdict.Fail,
        Tone = verdict switch
        {
            V1.Verdict.Pass => Tone.Good,
            V1.Verdict.Fail => Tone.Bad,
            V1.Verdict.Warning or V1.Verdict.Inconclusive => Tone.Doubtful,
            _ => Tone.Quiet,
        },
    };
}
