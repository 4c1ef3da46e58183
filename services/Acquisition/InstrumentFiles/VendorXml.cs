using System.Xml;
using System.Xml.Linq;
using Congener.Acquisition.InstrumentFiles.TextTraces;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles;

/// <summary>Reads vendors' XML by local names, because its namespaces change with each revision.</summary>
internal static class VendorXml
{
    private const int Deepest = 64;

    public static XElement Parse(string text)
    {
        try
        {
            // Loading takes quadratic time in the depth, so that is checked first.
            using (var scan = XmlReader.Create(new StringReader(text)))
            {
                while (scan.Read())
                {
                    FileLimits.Check(scan.Depth, Deepest, "levels of XML");
                }
            }

            return XElement.Parse(text);
        }
        catch (XmlException fault)
        {
            throw new BadInputException($"the XML is damaged or cut short at line {fault.LineNumber}.", fault);
        }
    }

    public static IEnumerable<XElement> All(this XElement parent, string name) =>
        parent.Descendants().Where(element => element.Name.LocalName == name);

    public static IEnumerable<XElement> Children(this XElement? parent, string name) =>
        parent?.Elements().Where(element => element.Name.LocalName == name) ?? [];

    public static XElement? Child(this XElement? parent, string name) => parent.Children(name).FirstOrDefault();

    /// <summary>A child's <c>val</c> attribute or text; empty if absent.</summary>
    public static string Text(this XElement? parent, string name) =>
        parent.Child(name) is { } child ? (child.Attribute("val")?.Value ?? child.Value).Trim() : "";

    public static double? Number(this XElement parent, string name) => Cells.Ungrouped(parent.Text(name));

    public static string Id(this XElement? element) => element?.Attribute("id")?.Value ?? "";
}
