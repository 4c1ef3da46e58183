using System.Text;
using Congener.Acquisition.Text;
using Congener.Acquisition.V1;

namespace Congener.Acquisition.Tests.Sheets;

/// <summary>However a sheet was saved, it gives the clean file's batch.</summary>
public class SavedFormTests
{
    private const string Header = "name,role,abv,ethanol,methanol\n";
    private const string First = "C,standard,40,300000,58.425\n";
    private const string Second = "Gin,sample,38.5,329400.5,0\n";
    private const string Clean = Header + First + Second;

    private static readonly Injection[] Expected =
    [
        new() { Name = "C", Role = Role.Standard, Abv = 40, Areas = { ["ethanol"] = 300000, ["methanol"] = 58.425 } },
        new() { Name = "Gin", Role = Role.Sample, Abv = 38.5, Areas = { ["ethanol"] = 329400.5, ["methanol"] = 0 } },
    ];

    [Theory]
    [InlineData(Clean)]
    [InlineData("name;role;abv;ethanol;methanol\r\nC;standard;40;300000;58,425\r\nGin;sample;38,5;329400,5;0")]
    [InlineData("name\trole\tabv\tethanol\tmethanol\rC\tstandard\t40\t300 000\t58,425\rGin\tsample\t38,5\t329\u00A0400,5\t0\r")]
    [InlineData("sep=;\nname;role;abv;ethanol;methanol\nC;standard;40;300.000;58,425\nGin;sample;38,5;329.400,5;0")]
    [InlineData(Header + "C,standard,40,\"300,000\",58.425\nGin,sample,38.5,\"329,400.5\",0")]
    [InlineData(Header + "C,standard,40,300000,\"58,425\"\nGin,sample,\"38,5\",\"329400,5\",0")]
    [InlineData(Header + " C , STANDARD , 40 % , 3E+05 , 58.425,\nGin,Sample.,38.5%,329400.50,n.d.,\n")]
    [InlineData(Header + First + "Gin,ｓａｍｐｌｅ,３８．５,329400.5,<LOD\n")]
    [InlineData(" NAME ,Role,\"ABV, %\",Ethyl alcohol,67-56-1\n" + First + Second)]
    [InlineData("Sample name,Type,Strength (%vol),Ethanol area (pA*s),Area methanol [pA*s]\n" + First + Second)]
    [InlineData("Название;Роль;Крепость, % об.;Этанол;Площадь метанола\n"
        + "C;стандарт;40;300000;58,425\nGin;проба;38,5;329400,5;н.о.")]
    [InlineData("Spirits, 4 March\nOperator:,Lee\n\n" + Header + "\n" + First + ",,,,\n   \n" + Second + "\n\n")]
    [InlineData(Header + ",,%,pA*s,-\n" + First + Second)]
    [InlineData(Header + "---,---,---,---,---\n" + First + "# second page\n" + Header + Second)]
    [InlineData(Clean + "Total,,78.5,629400.5,58.425\n\nChecked by: Lee\n")]
    [InlineData("```\n" + Clean + "```\n")]
    [InlineData("," + Header + "0," + First + "1," + Second)]
    [InlineData("Vial," + Header + "7," + First + "8," + Second)]
    public void A_sequence_reads_the_same(string text) => Assert.Equal(Expected, Folder.Read("sequence", text).Injections);

    [Theory]
    [InlineData("utf-8", true, "Водка «Люкс» №1")]
    [InlineData("utf-16", true, "Водка")]
    [InlineData("utf-16", false, "Водка")]
    [InlineData("utf-16BE", true, "白酒")]
    [InlineData("windows-1251", false, "Водка «Ёрш» №1")]
    [InlineData("windows-1252", false, "Rosé “Müller” 40°")]
    public void A_name_survives_the_encoding(string name, bool mark, string sample)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] bytes = [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes($"{Header}{sample},sample,40,1,2\n")];

        Assert.Equal(sample, Folder.Read(Folder.File("Sequence.CSV", bytes)).Injections[0].Name);
    }

    [Fact]
    public void One_stray_byte_leaves_the_rest_of_a_utf8_file_as_it_is()
    {
        byte[] bytes = [.. "name,role,ethanol,note\nMüller Rosé,sample,1,caf"u8, .. TextDecoding.Windows1252.GetBytes("é")];

        var row = Folder.Read(Folder.File("sequence.csv", bytes)).Injections[0];

        Assert.Equal(("Müller Rosé", "café"), (row.Name, row.Note));
    }

    [Theory]
    [InlineData(936, "袱梆舶两")]
    [InlineData(932, "日本酒サンプル")]
    public void Another_code_page_is_refused(int page, string sample)
    {
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes($"{Header}{sample},sample,40,1,2\n");

        Folder.AssertOnlyFault("Save it as CSV UTF-8", Folder.File("sequence.csv", bytes));
    }

    [Theory]
    [InlineData("ROSÉ 1.1", "Rosé 1.1")]
    [InlineData("Rosé  1.1.", "Rosé 1.1")]
    [InlineData("Rose\u0301 1.1", "Rosé 1.1")]
    [InlineData("Rosé 11", "Rosé 11")]
    [InlineData("Rosé 1.1+", "Rosé 1.1+")]
    public void Replicates_keep_one_name_through_slips_of_typing(string typed, string name) =>
        Assert.Equal(name, Folder.Read("sequence", $"{Header}Rosé 1.1,sample,40,1,2\n{typed},sample,40,1,2").Injections[1].Name);

    [Fact]
    public void A_sample_may_be_called_Total() =>
        Assert.Equal("Total", Folder.Read("sequence", Clean + "Total,sample,40,1,2\n").Injections[2].Name);

    [Theory]
    [InlineData("1.234", ',', 1.234)]
    [InlineData("0,234", ';', 0.234)]
    [InlineData("1234,567", ';', 1234.567)]
    [InlineData("1,234,567", ';', 1234567)]
    public void A_number_alone_is_read_where_it_has_one_reading(string typed, char separator, double area)
    {
        var batch = Folder.Read("sequence", $"name{separator}role{separator}ethanol\nGin{separator}sample{separator}{typed}");

        Assert.Equal(area, batch.Injections[0].Areas["ethanol"]);
    }

    [Fact]
    public void Points_that_recur_among_decimal_commas_separate_thousands()
    {
        var batch = Folder.Read(
            "solutions",
            "name;component;amount;unit\nA;W;90.089;mg\nA;methanol;157,7;mg\nB;W;41.000;mg\nB;A;1.591;mg\nC;A;82;mg");

        Assert.Equal([90089, 157.7, 41000, 1591, 82], batch.Solutions.Select(row => row.Amount));
    }

    [Theory]
    [InlineData("2026-03-04", "2026-03-15 10:30")]
    [InlineData("04.03.2026", "15.03.26")]
    [InlineData("04/03/2026", "15/03/2026")]
    [InlineData("3/4/2026", "3/15/2026 2:05 PM")]
    [InlineData("4 марта 2026 г.", "15-Mar-2026")]
    public void Dates_are_read_in_the_order_that_all_of_them_fit(string first, string second)
    {
        var batch = Folder.Read("sequence", $"name,role,ethanol,date\nA,sample,1,{first}\nB,sample,1,{second}");

        Assert.Equal(["2026-03-04", "2026-03-15"], batch.Injections.Select(row => row.Date));
    }

    [Theory]
    [InlineData("мг", "mg")]
    [InlineData("см³", "mL")]
    [InlineData("ML TOTAL", "mL total")]
    [InlineData("мл до метки", "mL total")]
    [InlineData("% об.", "%vol")]
    [InlineData("мг/дм3 б.с.", "mg/L AA")]
    [InlineData("µg/mL", "mg/L")]
    [InlineData("furlong", "furlong")]
    public void A_unit_gets_its_own_name_or_is_left_to_the_review(string typed, string unit) =>
        Assert.Equal(unit, Folder.Read("solutions", $"name,component,amount,unit\nA,methanol,5,{typed}").Solutions[0].Unit);
}
