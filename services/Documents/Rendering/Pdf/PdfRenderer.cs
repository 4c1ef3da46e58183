using Congener.Documents.Model;
using Congener.Documents.Plots;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace Congener.Documents.Rendering.Pdf;

/// <summary>A4, with the fonts embedded and a bookmark for each section.</summary>
internal sealed class PdfRenderer(PdfDocument document, Pages pages, Report report)
{
    private const double LabelWidth = 125;

    // PDFsharp keeps its fonts for the whole process, and so does Face.
    private static readonly Lock OneAtATime = new();

    private static Colour Grey => Look.Ink(Tone.Quiet);

    public static byte[] Render(Report report)
    {
        lock (OneAtATime)
        {
            using var document = new PdfDocument { Language = report.Words.Language };
            (document.Info.Title, document.Info.Author) =
                (Look.Printable(report.FullTitle), Look.Printable(report.Letterhead.Name));
            document.Info.Creator = "Congener";
            document.Options.CompressContentStreams = true;
            using (var pages = new Pages(document, report))
            {
                new PdfRenderer(document, pages, report).Draw();
            }

            using var file = new MemoryStream();
            document.Save(file);
            return file.ToArray();
        }
    }

    private void Draw()
    {
        DrawLetterhead(report.Letterhead);
        DrawTitle();
        Draw(report.Opening);
        foreach (var section in report.Sections)
        {
            Heading(section.Title, Face.Of(11, bold: true), Look.Accent, above: 10, bookmark: true);
            Draw(section.Blocks);
        }

        // It may dip into the margin, rather than take a page of its own.
        pages.Write($"— {report.Ending} —", Face.Of(7.5), Grey, Pages.Left + (Pages.Width / 2),
            Math.Min(pages.Y + 10, Pages.Bottom + 2), Anchor.Middle);
        pages.Finish();
    }

    private void DrawLetterhead(Letterhead head)
    {
        var (top, left, bottom) = (pages.Y, Pages.Left, pages.Y);
        if (head.Logo is { } logo)
        {
            var scale = Math.Min(120.0 / logo.Width, 46.0 / logo.Height);
            using var stream = new MemoryStream(logo.Png, 0, logo.Png.Length, writable: false, publiclyVisible: true);
            using var image = XImage.FromStream(stream);
            pages.Graphics.DrawImage(image, left, top, logo.Width * scale, logo.Height * scale);
            (left, bottom) = (left + (logo.Width * scale) + 12, top + (logo.Height * scale));
        }

        pages.Flow(head.Name, Face.Of(12, bold: true), Look.Accent, left);
        foreach (var line in head.Lines)
        {
            pages.Flow(line, Face.Of(7.5), Grey, left);
        }

        pages.Y = Math.Max(pages.Y, bottom) + 7;
        pages.Rule(Look.Accent, pages.Y, 1.3);
        pages.Y += 14;
    }

    private void DrawTitle()
    {
        var (face, right, top) = (Face.Of(8.5, bold: true), Pages.Right, pages.Y + 4);
        foreach (var mark in report.Marks)
        {
            var width = face.Width(mark) + 14;
            pages.Graphics.DrawRectangle(new XPen(Pages.ColourOf(Colour.Alert), 1), right - width, top, width, 18);
            pages.Write(mark, face, Colour.Alert, right - 7, top + 3.4, Anchor.End);
            right -= width + 6;
        }

        pages.Flow(report.Title, Face.Of(18, bold: true), Look.Accent, right: right);
        if (report.Reference.Length > 0)
        {
            pages.Flow(report.Reference, Face.Of(10), Grey);
        }

        pages.Y += 9;
    }

    private void Draw(IEnumerable<Block> blocks)
    {
        foreach (var block in blocks)
        {
            switch (block)
            {
                case Paragraph paragraph:
                    Lines(paragraph.Text, Face.Of(paragraph.Small ? 7 : 8.5), paragraph.Small ? Grey : Colour.Ink, Pages.Left);
                    pages.Y += paragraph.Small ? 2 : 4;
                    break;
                case Notice notice:
                    Draw(notice);
                    break;
                case Facts facts:
                    Draw(facts);
                    break;
                case Figure figure:
                    Draw(figure);
                    break;
                case Table table:
                    Heading(table.Caption, Face.Of(8.5, bold: true), Colour.Ink, above: 5, bookmark: false);
                    new PdfTable(pages, table).Draw(report.Words);
                    break;
            }
        }
    }

    private void Heading(string text, Face face, Colour colour, double above, bool bookmark)
    {
        const double Below = 4;
        if (text.Length > 0)
        {
            pages.KeepWithNext(above + (face.Wrap(text, Pages.Width).Count * face.LineHeight) + Below, () =>
            {
                pages.Y += pages.Y > Pages.Top ? above : 0;
                pages.Flow(text, face, colour);
                pages.Y += Below;
                if (bookmark)
                {
                    document.Outlines.Add(text, pages.Page);
                }
            });
        }
    }

    private void Lines(string text, Face face, Colour colour, double left)
    {
        var lines = face.Wrap(text, Pages.Right - left);
        pages.Need(Math.Min(3, lines.Count) * face.LineHeight);
        foreach (var line in lines)
        {
            pages.Need(face.LineHeight);
            pages.Flow(line, face, colour, left);
        }
    }

    private void Draw(Notice notice)
    {
        var face = Face.Of(8.5);
        var height = (face.Wrap(notice.Text, Pages.Width - 20).Count * face.LineHeight) + 10;
        pages.Need(height);
        pages.Fill(new Colour(0xF6, 0xF7, 0xF9), pages.Y, height);
        pages.Fill(Look.Ink(notice.Tone), pages.Y, height, width: 2.5);
        pages.Y += 5;
        pages.Flow(notice.Text, face, Look.Ink(notice.Tone), Pages.Left + 11, Pages.Right - 9);
        pages.Y += 10;
    }

    private void Draw(Facts facts)
    {
        var face = Face.Of(8.5);
        foreach (var (label, value) in facts.Shown)
        {
            var labels = face.Wrap(label, LabelWidth - 8);
            pages.Need(
                Math.Max(labels.Count, Math.Min(3, face.Wrap(value.Text, Pages.Width - LabelWidth).Count)) * face.LineHeight);
            var (top, page) = (pages.Y, pages.Page);
            pages.Flow(label, face, Grey, right: Pages.Left + LabelWidth - 8);
            var below = pages.Y;
            pages.Y = top;
            Lines(value.Text, Face.Of(8.5, value.Strong), Look.Ink(value.Tone), Pages.Left + LabelWidth);
            pages.Y = Math.Max(pages.Y, page == pages.Page ? below : 0) + 2;
        }

        pages.Y += 5;
    }

    private void Draw(Figure figure)
    {
        var (face, height) = (Face.Of(7), PdfDrawing.Height(figure.Drawing));
        pages.Need(height + (face.Wrap(figure.Caption, Pages.Width).Count * face.LineHeight));
        PdfDrawing.Draw(pages.Graphics, figure.Drawing, pages.Y);
        pages.Y += height;
        pages.Flow(figure.Caption, face, Grey);
        pages.Y += 8;
    }
}
