using System.Xml.Linq;
using Congener.Acquisition.InstrumentFiles.TextTraces;
using Congener.Integration.V1;

namespace Congener.Acquisition.InstrumentFiles.Agilent;

/// <summary>ChemStation's <c>Result.xml</c>, and ACAML (<c>sample.acaml</c>, <c>sequence.acam_</c>).</summary>
internal static class XmlResults
{
    public static List<ResultTable> Read(string text)
    {
        var root = VendorXml.Parse(text);
        return root.Name.LocalName switch
        {
            "ChemStationResult" =>
                [.. root.Child("Chromatograms").Children("Signal").Take(FileLimits.Channels).Select(one => Export(root, one))],
            "ACAML" => Acaml(root),
            var other => throw ForeignFormats.OfXml(other),
        };
    }

    private static ResultTable Export(XElement root, XElement signal)
    {
        var channel = ChannelFile.ChannelOf(signal.Text("Description"));
        var named = root.All("Peak").Where(peak => ChannelFile.ChannelOf(peak.Text("SignalDesc")) == channel)
            .ToLookup(peak => peak.Text("MeasRetTime"));
        var peaks = signal.Children("IntegrationResults").Select(row =>
        {
            var identity = named[row.Text("RetTime")].FirstOrDefault();
            return PeakOf(row, "RetTime", "TimeStart", "TimeEnd", identity.Text("PeakType"), identity.Text("Name"));
        });
        var sample = root.Child("SampleInformation");
        return new ResultTable(channel, sample.Text("SampleName"), sample.Text("InjectionDateTime"), [.. peaks])
        {
            Instrument = root.Child("Acquisition").Text("InstrumentName"),
        };
    }

    private static List<ResultTable> Acaml(XElement root)
    {
        var signals = root.All("Signal").ToLookup(signal => signal.Id());
        var names = root.All("InjectionCompound")
            .SelectMany(compound =>
                compound.All("Peak_ID").Select(peak => (Id: peak.Id(), Compound: compound.Child("IdentifiedCompound"))))
            .ToLookup(pair => pair.Id, pair => pair.Compound.Text("CompoundName"));
        var samples = root.All("SampleParams").SelectMany(all => all.Children("IdentParam")).Select(one => one.Text("Name"))
            .ToList();
        return [.. root.All("SignalResult").Take(FileLimits.Runs).Select(result =>
        {
            var signal = signals[result.Child("Signal_ID").Id()].FirstOrDefault();
            var peaks = result.Children("Peak").Select(row =>
                PeakOf(row, "RetentionTime", "BeginTime", "EndTime", row.Text("BaselineCode"), names[row.Id()].FirstOrDefault()));
            var injected = signal?.Parent.Child("Info").Text("CreatedDate") ?? "";
            return new ResultTable(
                ChannelFile.ChannelOf(signal.Text("Name")), samples is [var only] ? only : "", injected, [.. peaks]);
        })];
    }

    private static Peak PeakOf(XElement row, string apex, string start, string end, string code, string? name) => new Peak
    {
        RetentionMin = Cells.Required(row.Text(apex), "a peak's retention time"),
        Area = Cells.Required(row.Text("Area"), "a peak's area"),
        Height = row.Number("Height") ?? 0,
        StartMin = row.Number(start) ?? 0,
        EndMin = row.Number(end) ?? 0,
        Type = VendorPeak.TypeOf(code),
        Compound = VendorPeak.Name(name),
    }.WithBaseline(row.Number("BaselineStart"), row.Number("BaselineEnd"));
}
