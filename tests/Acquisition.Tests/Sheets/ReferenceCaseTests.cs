using System.Globalization;
using Congener.Acquisition.Sheets;
using Congener.Acquisition.V1;
using Google.Protobuf;

namespace Congener.Acquisition.Tests.Sheets;

public class ReferenceCaseTests
{
    [Theory]
    [InlineData("methanol")]
    [InlineData("patent-standards")]
    [InlineData("raw-traces")]
    [InlineData("vodka")]
    [InlineData("vodka-external")]
    [InlineData("wine")]
    public void Every_name_area_and_amount_of_a_reference_batch_is_read(string name)
    {
        var folder = Repository.Shared("cases", name);

        var read = BatchSheets.Read([.. Directory.GetFiles(folder).Select(path =>
            new SheetFile { Name = Path.GetFileName(path), Content = ByteString.CopyFrom(File.ReadAllBytes(path)) })]);

        Assert.Empty(read.Faults);
        var sequence = Rows(Path.Combine(folder, "sequence.csv"));
        Assert.Equal(sequence.Select(row => row["name"]), read.Batch.Injections.Select(injection => injection.Name));
        foreach (var (row, injection) in sequence.Zip(read.Batch.Injections))
        {
            Assert.Equal(row["role"], injection.Role.ToString(), ignoreCase: true);
            Assert.Equal(row.GetValueOrDefault("file"), injection.Run?.File.Name);
            Assert.Equal(
                row.Where(cell => cell.Value.Length > 0 && Metrology.Compounds.CompoundCatalogue.Find(cell.Key) is not null)
                    .ToDictionary(cell => cell.Key, cell => Number(cell.Value)),
                injection.Areas.ToDictionary());
        }

        Assert.Equal(
            Rows(Path.Combine(folder, "solutions.csv")).Select(row => (row["component"], Number(row["amount"]), row["unit"])),
            read.Batch.Solutions.Select(row => (row.Component, row.Amount, row.Unit)));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static List<Dictionary<string, string>> Rows(string path)
    {
        var lines = File.ReadAllLines(path).Select(line => line.Split(',')).ToList();
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }
}
