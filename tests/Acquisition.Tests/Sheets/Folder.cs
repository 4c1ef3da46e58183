using System.Text;
using Congener.Acquisition.Sheets;
using Congener.Acquisition.V1;
using Congener.Metrology.Compounds;
using Google.Protobuf;

namespace Congener.Acquisition.Tests.Sheets;

/// <summary>Reads sheets that a test writes out.</summary>
internal static class Folder
{
    private const string SmallSequence = "name,role,ethanol\nGin,sample,1\n";

    public static SheetFile File(string name, byte[] content) => new() { Name = name, Content = ByteString.CopyFrom(content) };

    public static SheetFile File(string name, string text) => File(name, Encoding.UTF8.GetBytes(text));

    /// <summary>One sheet, with a sound sequence beside it unless it is the sequence.</summary>
    public static SheetFile[] With(string sheet, string text) =>
        sheet == "sequence" ? [File("sequence.csv", text)] : [File("sequence.csv", SmallSequence), File($"{sheet}.csv", text)];

    public static Batch Read(string sheet, string text) => Read(With(sheet, text));

    /// <summary>Of sheets without a fault. Rows lose their places, and compounds are spelled as the review would.</summary>
    public static Batch Read(params SheetFile[] files)
    {
        var read = BatchSheets.Read(files);
        Assert.Empty(read.Faults);
        foreach (var row in read.Batch.Injections)
        {
            var areas = row.Areas.ToDictionary(area => Spelled(area.Key), area => area.Value);
            row.Areas.Clear();
            row.Areas.Add(areas);
            row.Source = null;
        }

        foreach (var row in read.Batch.Solutions)
        {
            (row.Component, row.Source) = (Spelled(row.Component), null);
        }

        return read.Batch;
    }

    public static List<string> Faults(params SheetFile[] files) =>
        [.. BatchSheets.Read(files).Faults.Select(fault => fault.Describe())];

    public static void AssertOnlyFault(string expected, params SheetFile[] files) =>
        Assert.Contains(expected, Assert.Single(Faults(files)), StringComparison.Ordinal);

    private static string Spelled(string compound) => CompoundCatalogue.Find(compound)?.Name ?? compound;
}
