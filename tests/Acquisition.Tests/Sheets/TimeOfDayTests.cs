using ClosedXML.Excel;

namespace Congener.Acquisition.Tests.Sheets;

public class TimeOfDayTests
{
    private const string Headings = "name;role;ethanol;date\n";

    [Theory]
    [InlineData("2026-03-04 9:05", "09:05")]
    [InlineData("04.03.2026 14:30:59", "14:30")]
    [InlineData("4 March 2026, 2:30 PM", "14:30")]
    [InlineData("2026-03-04 12:10 am", "00:10")]
    [InlineData("2026-03-04T14:30:00+03:00", "14:30")]
    [InlineData("2026-03-04T14:30:00Z", "")]
    [InlineData("2026-03-04 00:00:00", "")]
    [InlineData("2026-03-04 25:61", "")]
    [InlineData("2026-03-04", "")]
    public void A_time_after_the_date_is_kept_where_it_is_the_labs(string typed, string time)
    {
        var row = Folder.Read("sequence", $"{Headings}Gin;sample;1;{typed}").Injections[0];

        Assert.Equal(("2026-03-04", time), (row.Date, row.Time));
    }

    [Fact]
    public void The_batchs_time_goes_only_with_the_batchs_date()
    {
        var batch = Folder.Read(
            Folder.File("sequence.csv", $"{Headings}Gin;sample;1;\nRum;sample;1;2026-03-05"),
            Folder.File("batch.csv", "date,2026-03-04 14:30"));

        Assert.Equal([("2026-03-04", "14:30"), ("2026-03-05", "")], batch.Injections.Select(row => (row.Date, row.Time)));
    }

    [Fact]
    public void A_workbooks_date_cell_keeps_its_time()
    {
        using var book = new XLWorkbook();
        using var bytes = new MemoryStream();
        var tab = book.AddWorksheet("sequence");
        tab.Cell("A1").InsertData(new[] { Headings.Trim().Split(';'), ["Gin", "sample", "1"] });
        tab.Cell("D2").SetValue(new DateTime(2026, 3, 4, 14, 30, 0, DateTimeKind.Unspecified));
        book.SaveAs(bytes);

        var row = Folder.Read(Folder.File("monday.xlsx", bytes.ToArray())).Injections[0];

        Assert.Equal(("2026-03-04", "14:30"), (row.Date, row.Time));
    }
}
