using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace Congener.Acquisition.Sheets.Files;

/// <summary>What the workbook reader does not tell of xlsx: its unpacked size, and formulas without a result.</summary>
internal sealed class XlsxPackage : IDisposable
{
    private readonly ZipArchive zip;

    public XlsxPackage(byte[] bytes)
    {
        zip = new ZipArchive(new MemoryStream(bytes, writable: false));

        // An entry is never unpacked beyond the length that it declares.
        SheetLimits.Check(zip.Entries.Sum(entry => entry.Length), SheetLimits.UnpackedBytes, "unpacked bytes in the workbook");
    }

    /// <summary>From 0. A script writes such cells, and they would otherwise pass for empty ones.</summary>
    public HashSet<(int Row, int Column)> UncalculatedFormulas(string tab)
    {
        var id = Elements("xl/workbook.xml").Where(xml => xml.LocalName == "sheet" && xml.GetAttribute("name") == tab)
            .Select(xml => xml.GetAttribute("id", xml.LookupNamespace("r"))).FirstOrDefault();
        var target = Elements("xl/_rels/workbook.xml.rels").Where(xml => id is not null && xml.GetAttribute("Id") == id)
            .Select(xml => xml.GetAttribute("Target")).FirstOrDefault();

        var found = new HashSet<(int Row, int Column)>();
        string? address = null;
        var isText = false;
        foreach (var xml in Elements(target is ['/', .. var absolute] ? absolute : "xl/" + target))
        {
            if (xml.LocalName == "c")
            {
                (address, isText) = (xml.GetAttribute("r"), xml.GetAttribute("t") == "str");
            }
            else if (xml.LocalName == "f" && address is not null)
            {
                found.Add(Place(address));
            }
            else if (xml.LocalName is "v" or "is" && address is not null && found.Count > 0 && (isText || HasContent(xml)))
            {
                found.Remove(Place(address));
            }
            else if (xml.Depth < 2)
            {
                address = null;
            }
        }

        return found;
    }

    public void Dispose() => zip.Dispose();

    private static bool HasContent(XmlReader xml) => !xml.IsEmptyElement && xml.Read() && xml.NodeType != XmlNodeType.EndElement;

    private static (int Row, int Column) Place(string address)
    {
        var digits = address.AsSpan().IndexOfAnyInRange('0', '9');
        return (int.Parse(address.AsSpan(digits), CultureInfo.InvariantCulture) - 1,
            address[..digits].Aggregate(0, (column, letter) => (column * 26) + letter - 'A' + 1) - 1);
    }

    private IEnumerable<XmlReader> Elements(string part)
    {
        if (zip.GetEntry(part) is not { } entry)
        {
            yield break;
        }

        using var xml = XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true });
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                yield return xml;
            }
        }
    }
}
