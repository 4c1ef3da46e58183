using Congener.Documents.Model;
using Congener.Documents.Plots;
using PdfSharp;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace Congener.Documents.Rendering.Pdf;

/// <summary>A4 pages that are filled from the top. Lengths are in points.</summary>
internal sealed class Pages : IDisposable
{
    public const double Left = 52, Right = 553, Width = Right - Left, Top = 62, Bottom = 786;

    private const double PageWidth = 595, PageHeight = 842, HeaderLine = 44;

    private readonly PdfDocument document;
    private readonly Report report;

    // Headings wait for what follows them, so that none is left alone at the foot of a page.
    private readonly List<(double Height, Action Draw)> waiting = [];

    public Pages(PdfDocument document, Report report)
    {
        (this.document, this.report) = (document, report);
        Graphics = Open();
        Y = HeaderLine;
    }

    public XGraphics Graphics { get; private set; }

    /// <summary>Where the next thing begins.</summary>
    public double Y { get; set; }

    public PdfPage Page => document.Pages[document.PageCount - 1];

    public static XColor ColourOf(Colour colour) => XColor.FromArgb(colour.Red, colour.Green, colour.Blue);

    public void KeepWithNext(double height, Action draw) => waiting.Add((height, draw));

    /// <summary>Makes room, on a new page if need be, and draws the headings that waited for it.</summary>
    /// <returns>Whether a page was begun.</returns>
    public bool Need(double height)
    {
        var turn = Y > Top && Y + waiting.Sum(one => one.Height) + height > Bottom;
        if (turn)
        {
            Graphics.Dispose();
            (Graphics, Y) = (Open(), Top);
        }

        waiting.ForEach(one => one.Draw());
        waiting.Clear();
        return turn;
    }

    /// <summary>One line, whose top is at <paramref name="top"/>.</summary>
    public void Write(string text, Face face, Colour colour, double x, double top, Anchor anchor = Anchor.Start)
    {
        if (text.Length > 0)
        {
            var start = x - (face.Width(text) * anchor switch { Anchor.Start => 0, Anchor.Middle => 0.5, _ => 1 });
            Graphics.DrawString(text, face.Font, new XSolidBrush(ColourOf(colour)), start, top + (1.03 * face.Font.Size));
        }
    }

    /// <summary>Wrapped, on this page, moving down.</summary>
    public void Flow(string text, Face face, Colour colour, double left = Left, double right = Right)
    {
        foreach (var line in face.Wrap(text, right - left))
        {
            Write(line, face, colour, left, Y);
            Y += face.LineHeight;
        }
    }

    public void Fill(Colour colour, double top, double height, double left = Left, double width = Width) =>
        Graphics.DrawRectangle(new XSolidBrush(ColourOf(colour)), left, top, width, height);

    public void Rule(Colour colour, double y, double thickness = 0.4) =>
        Graphics.DrawLine(new XPen(ColourOf(colour), thickness), Left, y, Right, y);

    /// <summary>Adds the running heads and feet, now that the number of pages is known.</summary>
    public void Finish()
    {
        var (face, bold, grey) = (Face.Of(7), Face.Of(7, bold: true), Look.Ink(Tone.Quiet));
        var marks = string.Join(" · ", report.Marks);
        for (var index = 0; index < document.PageCount; index++)
        {
            Graphics.Dispose();
            Graphics = XGraphics.FromPdfPage(document.Pages[index]);
            if (index > 0)
            {
                Write(face.Clip(report.Letterhead.Name, Width - bold.Width(marks) - 20), face, grey, Left, HeaderLine - 12);
                Write(marks, bold, Colour.Alert, Right, HeaderLine - 12, Anchor.End);
                Rule(Colour.Faint, HeaderLine);
            }

            Rule(Colour.Faint, Bottom + 14);
            Write(face.Clip(report.FullTitle, Width - 110), face, grey, Left, Bottom + 18);
            Write(report.Words.Say("Page {0} of {1}", index + 1, document.PageCount), face, grey, Right, Bottom + 18, Anchor.End);
        }
    }

    public void Dispose() => Graphics.Dispose();

    private XGraphics Open()
    {
        var page = document.AddPage();
        page.Size = PageSize.A4;
        var graphics = XGraphics.FromPdfPage(page);
        if (report.Marks is [var mark, ..])
        {
            var face = Face.Of(Math.Min(110, Math.Floor(5200 / Face.Of(10, bold: true).Width(mark))), bold: true);
            var state = graphics.Save();
            graphics.TranslateTransform(PageWidth / 2, PageHeight / 2);
            graphics.RotateTransform(-50);
            graphics.DrawString(
                mark, face.Font, new XSolidBrush(XColor.FromArgb(0xF4, 0xF4, 0xF6)), -face.Width(mark) / 2, face.Font.Size / 3);
            graphics.Restore(state);
        }

        return graphics;
    }
}
