using System.Text;
using Congener.Acquisition.InstrumentFiles.TextTraces;
using Congener.Acquisition.Text;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles;

/// <summary>Names a file that is given by mistake or cannot be read, by its own marks, and says what to do.</summary>
internal static class ForeignFormats
{
    private const string Export = "Export the run as AIA (.cdf) or as text.";
    private const string Unpack = "Unpack it, and give the run itself.";
    private const string SaveAsCsv = "Save the trace as CSV.";
    private const string GiveRun = "Give the run's own data file.";

    public static BadInputException Refusal(string kind, string advice = Export) => new($"this is {kind}. {advice}");

    /// <summary>For bytes that no reader took; null if they may be text.</summary>
    public static BadInputException? OfBytes(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith("%PDF-"u8) ? Refusal("a PDF document")
        : !bytes.ContainsAnyExcept((byte)0) ? Refusal("a file of zeros, as a failed copy leaves", "Copy it again.")
        : bytes is [0x01, 0xA1, (byte)'F', 0, (byte)'i', 0, ..] ? Refusal("a Thermo Xcalibur data file (.raw)")
        : TextDecoding.LooksBinary(bytes) ? OfBinary(bytes)
        : null;

    /// <summary>For text that no vendor's reader took; null if it may be a trace or Agilent's XML.</summary>
    /// <param name="start">Its first lines.</param>
    /// <param name="last">Its last character that is not white space.</param>
    public static BadInputException? OfText(ReadOnlySpan<byte> start, byte last) => start switch
    {
        _ when start.StartsWith(@"{\rtf"u8) => Refusal("an RTF document"),
        _ when start.StartsWith("%!PS"u8) => Refusal("a PostScript document"),
        _ when start.StartsWith("version https://git-lfs"u8) => Refusal("a Git LFS pointer", GiveRun),
        _ when start.IndexOf("BEGIN IONS"u8) >= 0 => Refusal("a list of mass spectra (MGF)"),
        _ when (start.StartsWith("Name:"u8) || start.StartsWith("NAME:"u8)) && start.IndexOf("\nNum Peaks:"u8) > 0 =>
            Refusal("a list of mass spectra (MSP)"),
        [(byte)'{', ..] when last == '}' => Refusal("JSON"),
        [(byte)'[', .. var rest] when last == ']' && rest.TrimStart(" \t\r\n"u8) is [(byte)'[' or (byte)'{', ..] =>
            Refusal("JSON"),
        [(byte)'<', ..] => OfMarkup(Encoding.UTF8.GetString(start)),
        _ => null,
    };

    /// <param name="names">The streams and storages at the top of an OLE compound file.</param>
    public static BadInputException OfCompoundFile(HashSet<string> names) =>
        names.Contains("Workbook") || names.Contains("Book") ? Refusal("an Excel workbook (.xls)", SaveAsCsv)
        : names.Contains("WordDocument") ? Refusal("a Word document")
        : names.Contains("PowerPoint Document") ? Refusal("a PowerPoint presentation")
        : names.Contains("EncryptedPackage") ? Refusal("an Office file with a password")
        : names.Contains("GCMS Raw Data") ? Refusal("a Shimadzu GCMSsolution data file (.qgd)")
        : names.Contains("GC Raw Data") ? Refusal("a Shimadzu GCsolution data file (.gcd), which is older than LabSolutions")
        : names.Contains("LC Raw Data") ? Refusal("a Shimadzu LCsolution data file (.lcd)")
        : names.Contains("Signature") && names.Contains("AuditTrail")
            ? Refusal("an EZChrom file with no detector data, such as a method", GiveRun)
        : Refusal("an OLE compound file with neither LabSolutions nor EZChrom data");

    /// <param name="members">The paths in a zip or a packed folder that holds no run.</param>
    public static BadInputException OfArchive(IReadOnlyCollection<string> members)
    {
        bool Has(params string[] endings) => members.Any(member =>
            endings.Any(ending => ("/" + member).EndsWith(ending, StringComparison.OrdinalIgnoreCase)));
        bool Is(string path) => members.Contains(path, StringComparer.OrdinalIgnoreCase);
        return Is("xl/workbook.xml") || Is("xl/workbook.bin") ? Refusal("an Excel workbook", SaveAsCsv)
            : Is("word/document.xml") ? Refusal("a Word document")
            : Is("ppt/presentation.xml") ? Refusal("a PowerPoint presentation")
            : Is("mimetype") && Is("content.xml") ? Refusal("an OpenDocument file", SaveAsCsv)
            : Is("Base/InjectionACAML") ? Refusal("an OpenLab result file (.rx)", "Give the .dx file beside it.")
            : Is("injection.acmd") || Has(".dx") ? Refusal("an OpenLab run with no signal of a GC detector")
            : Has("/data.ms", "/MSScan.bin") ? Refusal("an Agilent run with mass spectra and no signal file (.ch)")
            : Has("/_FUNC001.DAT", "/_CHRO001.DAT") ? Refusal("a Waters MassLynx run (.raw)")
            : Is("header.xml") && Has(".cmd") ? Refusal("a Chromeleon backup (.cmbx)")
            : Refusal(
                "a folder or zip with no Agilent signal (.ch), OpenLab run (.dx) or Agilent report",
                "If it holds other instrument files, give them one by one.");
    }

    /// <param name="root">The name of the outermost element.</param>
    public static BadInputException OfXml(string root) => root switch
    {
        "html" or "HTML" or "table" or "TABLE" => Refusal("a web page (HTML)"),
        "svg" => Refusal("a picture (SVG)"),
        "Workbook" => Refusal("an Excel workbook", SaveAsCsv),
        "indexedmzML" => Refusal("mzML"),
        "mzML" or "mzXML" or "AnIML" or "GAML" => Refusal(root),
        "ACMD" => Refusal("a part of an OpenLab run", "Give the whole .dx file."),
        _ => Refusal($"XML of no known kind (<{Cells.Shortened(root)}>)"),
    };

    private static BadInputException OfBinary(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0x89, (byte)'H', (byte)'D', (byte)'F', ..] or [(byte)'C', (byte)'D', (byte)'F', ..] =>
            Refusal("netCDF-4, CDF-5 or HDF5, not classic AIA"),
        _ when bytes.StartsWith("PENX"u8) => Refusal("a binary TotalChrom file", "Convert the run to text (.RAX) or to AIA."),
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => Refusal("a picture (PNG)"),
        [0xFF, 0xD8, 0xFF, ..] => Refusal("a picture (JPEG)"),
        _ when bytes.StartsWith("GIF8"u8) => Refusal("a picture (GIF)"),
        _ when bytes.StartsWith("II*\0"u8) || bytes.StartsWith("MM\0*"u8) => Refusal("a picture (TIFF)"),
        [(byte)'B', (byte)'M', _, _, _, _, 0, 0, 0, 0, ..] => Refusal("a picture (BMP)"),
        [0x1F, 0x8B, ..] => Refusal("a gzip archive", Unpack),
        [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => Refusal("a 7z archive", Unpack),
        [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => Refusal("an xz archive", Unpack),
        [0x28, 0xB5, 0x2F, 0xFD, ..] => Refusal("a Zstandard archive", Unpack),
        _ when bytes.StartsWith("Rar!"u8) => Refusal("a RAR archive", Unpack),
        _ when bytes.StartsWith("BZh"u8) => Refusal("a bzip2 archive", Unpack),
        { Length: > 262 } when bytes[257..].StartsWith("ustar"u8) => Refusal("a tar archive", Unpack),
        _ when bytes.StartsWith("SQLite format 3"u8) => Refusal("an SQLite database"),
        _ when bytes.StartsWith("MATLAB "u8) => Refusal("a MATLAB file", SaveAsCsv),
        _ when bytes.StartsWith("PAR1"u8) => Refusal("a Parquet table", SaveAsCsv),
        [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', ..] => Refusal("a NumPy array", SaveAsCsv),
        [0x4C, 0, 0, 0, 0x01, 0x14, 0x02, 0, ..] => Refusal("a Windows shortcut", GiveRun),
        [0, 0x05, 0x16, 0x07, ..] => Refusal("the hidden twin that macOS makes of a file", GiveRun),
        [(byte)'M', (byte)'Z', 0x90, 0, ..] or [0x7F, (byte)'E', (byte)'L', (byte)'F', ..] => Refusal("a program", GiveRun),
        _ when IsTextButForFewBytes(bytes) => Refusal("text that is damaged by a control character", "Copy it again."),
        _ => Refusal("a binary file of no known kind"),
    };

    // Among random bytes one in 28 is below a tab, and in most binary formats far more.
    private static bool IsTextButForFewBytes(ReadOnlySpan<byte> bytes)
    {
        const int SampleBytes = 4096, BytesForEachControl = 200;
        var sample = bytes[..Math.Min(bytes.Length, SampleBytes)].ToArray();
        return sample.Count(one => one < '\t') * BytesForEachControl <= sample.Length;
    }

    // By the first element, since a web page is no well-formed XML, and a file of spectra is long to parse.
    private static BadInputException? OfMarkup(string start)
    {
        // A comment may hold tags of its own, so the parser takes over there.
        var tag = start.Split("<!--")[0].Split('<').FirstOrDefault(part => part.Length > 0 && char.IsAsciiLetter(part[0]));
        var root = tag?.Split([' ', '>', '/', '\t', '\r', '\n'])[0].Split(':')[^1];
        return root is null or "ChemStationResult" or "ACAML" ? null : OfXml(root);
    }
}
