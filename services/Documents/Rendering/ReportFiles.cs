using Congener.Compliance.V1;
using Congener.Documents.Model;
using Congener.Documents.Rendering.Pdf;
using Congener.Metrology;
using Google.Protobuf;

namespace Congener.Documents.Rendering;

public static class ReportFiles
{
    /// <exception cref="BadInputException">The extension names no format.</exception>
    public static ReportFormat FormatOf(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".pdf" => ReportFormat.Pdf,
        ".html" or ".htm" => ReportFormat.Html,
        ".xlsx" => ReportFormat.Xlsx,
        ".csv" => ReportFormat.Csv,
        _ => throw new BadInputException($"The report '{path}' must end in .pdf, .html, .xlsx or .csv."),
    };

    /// <param name="name">Without an extension.</param>
    public static ReportFile Render(Report report, ReportFormat format, string name)
    {
        var (extension, mediaType, content) = format switch
        {
            ReportFormat.Unspecified or ReportFormat.Pdf => ("pdf", "application/pdf", PdfRenderer.Render(report)),
            ReportFormat.Html => ("html", "text/html; charset=utf-8", HtmlRenderer.Render(report)),
            ReportFormat.Xlsx =>
                ("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", XlsxRenderer.Render(report)),
            ReportFormat.Csv => ("csv", "text/csv; charset=utf-8", CsvRenderer.Render(report)),
            _ => throw new BadInputException("The report's format is none of PDF, HTML, XLSX and CSV."),
        };
        return new ReportFile { Name = $"{name}.{extension}", MediaType = mediaType, Content = ByteString.CopyFrom(content) };
    }
}
