using Congener.Acquisition.Sheets;

namespace Congener.Acquisition.Tests.Sheets;

public class FaultTests
{
    private const string Sequence = "name,role,ethanol,methanol\n";
    private const string Solutions = "name,component,amount,unit,purity\n";

    [Theory]
    [InlineData("sequence", "", "sequence.csv: the file is empty")]
    [InlineData("factors", "\r\n", "factors.csv: the file is empty")]
    [InlineData("sequence", "a,b\n1,2", "no row has the headings name, role")]
    [InlineData("sequence", "name,ethanol\nGin,1", "row 1: the column 'role' is missing")]
    [InlineData("sequence", "name,role\nGin,sample", "the column 'file', or a column of areas")]
    [InlineData("sequence", "name,role,file,channel\nGin,sample,queued,TCD", "row 2, channel: a queued row cannot")]
    [InlineData("sequence", Sequence + "Gin,sampel,1,2", "row 2, role: 'sampel' is unknown")]
    [InlineData("sequence", Sequence + "Gin,sample,1,2O", "row 2, methanol: '2O' is not a number")]
    [InlineData("sequence", Sequence + "Gin,sample,1,NaN", "'NaN' is not a number")]
    [InlineData("sequence", Sequence + "Gin,sample,1,1e999", "'1e999' is not a number")]
    [InlineData("sequence", Sequence + "Gin,sample,1,5 mg/L", "'5 mg/L' is not a number")]
    [InlineData("sequence", Sequence + "Gin,sample,1,<0.5", "or n.d. if there is no peak")]
    [InlineData("sequence", Sequence + "Gin,sample,1,-", "not detected or not measured")]
    [InlineData("sequence", Sequence + "Gin,sample,1,#ДЕЛ/0!", "spreadsheet error")]
    [InlineData("sequence", Sequence + "Gin,sample,1,\"1,234\"", "'1,234' is ambiguous")]
    [InlineData("sequence", Sequence + "Gin,sample,300000,24,23", "A comma in a number splits it in two")]
    [InlineData("sequence", Sequence + "Gin,sample,24.2", "fewer cells than there are headings")]
    [InlineData("sequence", Sequence + "\"Gin,sample,1,2\nRum,sample,1,2\n", "quotation mark in row 2 is not closed")]
    [InlineData("sequence", Sequence + "1.2E+11,sample,1,2", "turned this name into the number")]
    [InlineData("sequence", "name,role,methanol,метанол\nGin,sample,1,2", "repeats the column 'methanol'")]
    [InlineData("sequence", "name,role,methanol (mg/L)\nGin,sample,1", "'mg/L' is not a unit")]
    [InlineData("sequence", "name,role,ethanol (pA*s),methanol (pA*min)\nGin,sample,1,2", "in one unit")]
    [InlineData("sequence", "name,role,ethanol,catgory\nGin,sample,1,gin", "Did you mean 'category'?")]
    [InlineData("sequence", "name,role,ethanol,date\nGin,sample,1,03/04/2026", "could be 2026-04-03 or 2026-03-04")]
    [InlineData("sequence", "name,role,ethanol,date\nGin,sample,1,46096", "count of days")]
    [InlineData("solutions", "name,component,amount\nA,methanol,1", "the column 'unit' is missing")]
    [InlineData("solutions", Solutions + "A,methanol,1 g,mg,", "the amount is in g, but the row's unit is 'mg'")]
    [InlineData("solutions", "name,component,amount,unit,purity (%)\nA,methanol,1,g,0.99", "looks like a fraction")]
    [InlineData("solutions", "name;component;amount;unit\nA;water;1.000;mL\nA;methanol;0,6;mL", "'1.000' is ambiguous")]
    [InlineData("retention", "compound,retention_min\nethanol,5.1\n\nmethanol", "row 4, retention_min: the retention time is")]
    [InlineData("factors", "compound,rrf,rf\nmethanol,1,2", "both an rrf and an rf")]
    [InlineData("batch", "instrumnet,GC-1", "the key 'instrumnet' is unknown")]
    [InlineData("batch", "peaks = vendor", "in two cells")]
    public void A_fault_names_its_place_and_cause(string sheet, string text, string fault) =>
        Folder.AssertOnlyFault(fault, Folder.With(sheet, text));

    [Fact]
    public void Every_fault_of_every_sheet_is_listed_with_the_row_that_a_spreadsheet_shows()
    {
        var read = BatchSheets.Read(
        [
            Folder.File("solutions.csv", Solutions + "A,methanol,lots,mg,pure"),
            Folder.File("sequence.csv", "Monday\n\n" + Sequence + "\"Gin\nbatch 2\",sample,x,2\n\nRum,smple,1,y"),
        ]);

        Assert.Equal(
            [
                ("sequence.csv", 4, "ethanol"), ("sequence.csv", 6, "role"), ("sequence.csv", 6, "methanol"),
                ("solutions.csv", 2, "amount"), ("solutions.csv", 2, "purity"),
            ],
            read.Faults.Select(fault => (fault.Source.File, fault.Source.Row, fault.Source.Column)));
    }

    [Fact]
    public void A_folder_needs_a_sequence() =>
        Folder.AssertOnlyFault("the sheet 'sequence' is missing", Folder.File("solutions.csv", Solutions));

    [Fact]
    public void A_sheet_may_not_be_given_twice() =>
        Folder.AssertOnlyFault("given twice", Folder.File("sequence.csv", Sequence), Folder.File("sequence.txt", Sequence));

    [Fact]
    public void A_foreign_file_is_named_as_such() =>
        Folder.AssertOnlyFault("neither text nor an Excel workbook", Folder.File("sequence.csv", [0x89, .. "PNG\0\0"u8, 1]));

    [Fact]
    public void The_limit_on_injections_is_exact()
    {
        var full = Sequence + string.Concat(Enumerable.Repeat("Gin,sample,1,2\n", SheetLimits.Injections));

        Assert.Equal(SheetLimits.Injections, Folder.Read("sequence", full).Injections.Count);
        Folder.AssertOnlyFault("more rows than the limit of 2,000", Folder.With("sequence", full + "Rum,sample,1,2"));
    }

    [Theory]
    [InlineData("\n", SheetLimits.FileBytes, "bytes in the file")]
    [InlineData("x", SheetLimits.CellCharacters + 1, "characters in one cell")]
    [InlineData("1,", SheetLimits.Columns + 1, "columns")]
    [InlineData("Gin,sample,1,2\n", 500_000, "rows")]
    public void A_sheet_past_a_limit_is_refused(string part, int times, string things) => Folder.AssertOnlyFault(
        $"more {things} than the limit", Folder.With("sequence", Sequence + string.Concat(Enumerable.Repeat(part, times))));

    [Fact]
    public void Faults_past_the_limit_are_counted()
    {
        var faults = Folder.Faults(Folder.With("sequence", Sequence + string.Concat(Enumerable.Repeat("Gin,sample,1,x\n", 250))));

        Assert.Equal((SheetLimits.Faults + 1, "50 more faults are not listed."), (faults.Count, faults[^1]));
    }
}
