using System.IO.Compression;
using ClosedXML.Excel;
using Congener.Acquisition.Sheets;
using Congener.Acquisition.V1;

namespace Congener.Acquisition.Tests.Sheets;

public class WorkbookTests
{
    private static readonly SheetFile[] Clean =
    [
        Folder.File("sequence.csv", """
            name,role,date,abv,ethanol,methanol
            C,standard,2026-03-04,40,300000,58.425
            Водка,sample,2026-03-04,38.5,329400,0
            """),
        Folder.File("solutions.csv", "name,component,amount,unit,purity\nC,ethanol,40,%vol,\nC,methanol,157.7,mg,0.999"),
    ];

    [Fact]
    public void An_xlsx_workbook_gives_the_batch_of_the_clean_files() =>
        Assert.Equal(Folder.Read(Clean), Folder.Read(Folder.File("monday.xlsx", Xlsx())));

    // The fixture has Russian tabs and headings, a title, a formula, dates and a per cent format.
    [Fact]
    public void An_xls_workbook_gives_the_batch_of_the_clean_files() =>
        Assert.Equal(Folder.Read(Clean), Folder.Read(Folder.File("monday.xls", Fixture("vodka.xls"))));

    [Fact]
    public void A_workbook_named_after_a_sheet_needs_no_named_tab()
    {
        var bytes = Xlsx(book =>
        {
            book.Worksheet("Solutions").Delete();
            book.Worksheet("Sequence").Name = "Sheet1";
        });

        Assert.Equal(Folder.Read(Clean), Folder.Read(Folder.File("sequence.xlsx", bytes), Clean[1]));
    }

    [Fact]
    public void A_report_and_a_lock_file_in_the_folder_are_left_alone()
    {
        var report = Xlsx(book => book.Worksheet("Sequence").Name = "Results");

        var read = BatchSheets.Read([.. Clean, Folder.File("report.xlsx", report), Folder.File("~$report.xlsx", "owner")]);

        Assert.Empty(read.Faults);
        Assert.Equal(["sequence.csv", "solutions.csv"], read.UsedFiles);
    }

    [Fact]
    public void A_name_keeps_the_zeros_that_its_format_shows()
    {
        var bytes = Xlsx(book => book.Worksheet("Sequence").Cell("A5").SetValue(7).Style.NumberFormat.SetFormat("000"));

        Assert.Equal("007", Folder.Read(Folder.File("monday.xlsx", bytes)).Injections[1].Name);
    }

    [Fact]
    public void An_error_cell_does_not_pass_for_an_empty_one()
    {
        var bytes = Xlsx(book => book.Worksheet("Sequence").Cell("F5").SetValue(XLError.DivisionByZero));

        Folder.AssertOnlyFault(
            "monday.xlsx, tab Sequence, row 5, Methanol: the cell holds the spreadsheet error #DIV/0!",
            Folder.File("monday.xlsx", bytes));
        Folder.AssertOnlyFault(
            "row 5, Метанол: the cell holds the spreadsheet error #DIV/0!",
            Folder.File("monday.xls", Fixture("division-by-zero.xls")));
    }

    [Fact]
    public void A_formula_without_a_result_does_not_pass_for_an_empty_cell()
    {
        var bytes = Xlsx(book => book.Worksheet("Sequence").Cell("F5").SetFormulaA1("F4/2"));

        Folder.AssertOnlyFault("row 5, Methanol: the formula has no saved result", Folder.File("monday.xlsx", bytes));
    }

    [Fact]
    public void A_number_that_became_a_date_is_refused()
    {
        var bytes = Xlsx(book => book.Worksheet("Sequence").Cell("F5").SetValue(new DateTime(2026, 5, 12)));

        Folder.AssertOnlyFault("turned this number into the date 2026-05-12", Folder.File("monday.xlsx", bytes));
    }

    [Fact]
    public void A_workbook_that_is_cut_short_is_refused()
    {
        Folder.AssertOnlyFault("damaged or cut short", Folder.File("monday.xlsx", Xlsx()[..^100]));
        Folder.AssertOnlyFault("damaged or cut short", Folder.File("monday.xls", Fixture("vodka.xls")[..2000]));
    }

    [Fact]
    public void An_xls_tab_whose_records_have_slipped_is_refused()
    {
        // The length of a record near the start of the second tab.
        var bytes = Fixture("vodka.xls");
        bytes[4698] = 0;

        Folder.AssertOnlyFault("damaged or cut short", Folder.File("monday.xls", bytes));
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused()
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            using var entry = zip.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open();
            entry.Write(new byte[SheetLimits.UnpackedBytes + 1]);
        }

        Folder.AssertOnlyFault("more unpacked bytes in the workbook", Folder.File("monday.xlsx", packed.ToArray()));
    }

    [Theory]
    [InlineData("monday.xls")]
    [InlineData("monday.xlsx")]
    [InlineData("sequence.csv")]
    public void Damaged_bytes_cause_no_crash_and_no_large_allocation(string name)
    {
        var sound = name switch
        {
            "monday.xls" => Fixture("vodka.xls"),
            "monday.xlsx" => Xlsx(),
            _ => Clean[0].Content.ToByteArray(),
        };
        var random = new Random(3);
        for (var round = 0; round < 500; round++)
        {
            var bytes = sound.ToArray();
            for (var flips = random.Next(1, 6); flips > 0; flips--)
            {
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            }

            var before = GC.GetAllocatedBytesForCurrentThread();
            BatchSheets.Read([Folder.File(name, bytes)]);
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, SheetLimits.UnpackedBytes);
        }
    }

    private static byte[] Fixture(string name) =>
        File.ReadAllBytes(Repository.PathOf("tests/Acquisition.Tests/Sheets/Fixtures", name));

    private static byte[] Xlsx(Action<XLWorkbook>? change = null)
    {
        using var book = new XLWorkbook();
        var day = new DateTime(2026, 3, 4);
        var sequence = book.AddWorksheet("Sequence");
        sequence.Cell("A1").Value = "Monday's spirits";
        sequence.Cell("A3").InsertData(new object[][]
        {
            ["Name", "Role", "Date", "ABV", "Ethanol", "Methanol"],
            ["C", "standard", day, 0.4, 300000, 58.425],
            ["Водка", "sample", day, "38,5", 329400, "n.d."],
        });
        sequence.Cell("D4").Style.NumberFormat.Format = "0%";
        var solutions = book.AddWorksheet("Solutions");
        solutions.Cell("A1").InsertData(new object[][]
        {
            ["Name", "Component", "Amount", "Unit", "Purity"],
            ["C", "ethanol", 40, "%vol"],
            ["", "methanol", 157.7, "mg", 0.999],
        });
        solutions.Range("A2:A3").Merge();
        book.AddWorksheet("Retention");
        book.AddWorksheet("Scratch").Cell("A1").Value = "not a sheet";
        change?.Invoke(book);
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }
}
