using System.Text;
using Congener.Acquisition.InstrumentFiles;

namespace Congener.Acquisition.Tests.InstrumentFiles;

public sealed class CodePageTests
{
    [Theory]
    [InlineData(932, "焼酎 1|芋焼酎|日本酒サンプル|ウイスキー 12年|標準液-3|ブランク|ｻﾝﾌﾟﾙ1|純米吟醸|表示確認")]
    [InlineData(936, "白酒 1|样品-2|混合标准溶液|茅台酒|空白|五粮液 52度|二锅头")]
    [InlineData(950, "高粱酒|樣品 2|標準溶液|金門高粱|威士忌")]
    [InlineData(949, "소주 1|시료-2|표준용액|막걸리|안동소주")]
    [InlineData(1250, "Śliwowica łącka|Żubrówka biała|Šťáva")]
    [InlineData(1253, "Δείγμα 1|Τσίπουρο|Ρακί Κρήτης")]
    [InlineData(866, "Водка 1|Проба спирта|Градуировочный раствор")]
    [InlineData(1251, "Водка|ГОСТ|РВ-1|ПВ|ЭХ 2|Ёрш|Проба №5|ВодкаЛюкс|виноЭлит|мВ|рН 7|«Столичная»")]
    [InlineData(1251, "Горілка Їжак|Ђурђевача|ВОДКА 40°")]
    [InlineData(1252, "Château|Cœur|œnologie|Rosé N°1|ÉTÉ|25 µV|Größe ½|l’eau-de-vie|Cachaça|São João|Þórs Brennivín")]
    [InlineData(1252, "Año 1º|m³ ±2 °C|Ål ®|©Müller")]
    public void A_sample_s_name_is_read_in_its_own_code_page(int page, string names) => Assert.All(names.Split('|'), name =>
    {
        var text = Samples.ShimadzuExport.Replace("[Header]", $"[Header]\nSample Name|{name}").Replace('|', '\t');
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes(text);
        Assert.Equal(name, InstrumentFile.Read("export.txt", bytes)[0].SampleName);
    });

    [Theory]
    [InlineData(932, "時間(秒),強度")]
    [InlineData(936, "时间/秒,信号")]
    [InlineData(950, "時間(秒),訊號")]
    [InlineData(949, "시간(초),신호")]
    [InlineData(866, "Время (с),Сигнал")]
    public void A_heading_s_seconds_are_not_lost_to_its_code_page(int page, string heading)
    {
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes(heading + "\n0,1\n0.5,2\n1,3\n");
        Assert.Equal(0.5, InstrumentFile.Read("trace.csv", bytes)[0].Signal!.IntervalS);
    }
}
