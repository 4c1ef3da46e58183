using Congener.Documents.Fonts;
using PdfSharp.Drawing;
using PdfSharp.Fonts;
using PdfSharp.Pdf;

namespace Congener.Documents.Rendering.Pdf;

/// <summary>The embedded font at one size in points, and how text breaks in it.</summary>
internal sealed class Face
{
    private const string Family = "DejaVu Sans";

    private static readonly Dictionary<(double, bool), Face> Known = [];
    private static readonly XGraphics Ruler = XGraphics.CreateMeasureContext(
        new XSize(100, 100), XGraphicsUnit.Point, XPageDirection.Downwards);

    private readonly Dictionary<int, double> widths = [];

    static Face() => GlobalFontSettings.FontResolver = new Resolver();

    private Face(double size, bool bold) =>
        Font = new XFont(
            Family, size, bold ? XFontStyleEx.Bold : XFontStyleEx.Regular, new XPdfFontOptions(PdfFontEncoding.Unicode));

    public XFont Font { get; }

    public double LineHeight => Font.Size * 1.36;

    /// <summary>Only under <see cref="PdfRenderer"/>'s lock.</summary>
    public static Face Of(double size, bool bold = false) =>
        Known.TryGetValue((size, bold), out var face) ? face : Known[(size, bold)] = new Face(size, bold);

    public double Width(string text) => text.EnumerateRunes().Sum(rune =>
        widths.TryGetValue(rune.Value, out var width)
            ? width
            : widths[rune.Value] = Ruler.MeasureString(rune.ToString(), Font).Width);

    /// <summary>At spaces, and within a word only where it is wider than a line.</summary>
    public List<string> Wrap(string text, double width)
    {
        var (lines, line, room) = (new List<string>(), "", width + 0.01);
        foreach (var word in Look.Printable(text).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            var longer = line.Length > 0 ? $"{line} {word}" : word;
            if (Width(longer) <= room)
            {
                line = longer;
                continue;
            }

            lines.AddRange(line.Length > 0 ? [line] : []);
            line = "";
            foreach (var letter in word.EnumerateRunes().Select(rune => rune.ToString()))
            {
                if (line.Length > 0 && Width(line + letter) > room)
                {
                    lines.Add(line);
                    line = "";
                }

                line += letter;
            }
        }

        return [.. lines, line];
    }

    /// <summary>One line, cut short where it does not fit.</summary>
    public string Clip(string text, double width) => Wrap(text, width - Width("…")) is [var first, _, ..]
        ? first + "…"
        : Look.Printable(text);

    private sealed class Resolver : IFontResolver
    {
        public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) => new(bold ? "bold" : "regular");

        public byte[] GetFont(string faceName)
        {
            using var font = faceName == "bold" ? EmbeddedFonts.OpenBold() : EmbeddedFonts.OpenRegular();
            var bytes = new byte[font.Length];
            font.ReadExactly(bytes);
            return bytes;
        }
    }
}
