using System.Text;

namespace Congener.Acquisition.Text;

/// <summary>A code page, with enough of its languages' spelling to tell whether bytes were written in it.</summary>
/// <param name="number">As Windows numbers it.</param>
/// <param name="rarity">Bits that a reading in this page must gain on one in Windows-1251 or 1252.</param>
internal abstract class CodePage(int number, double rarity)
{
    // Bits, roughly as a compressor would spend them. An ASCII character counts, since a double-byte one may swallow it.
    protected const double AsciiBits = 4, UndefinedBits = 40;

    private static readonly DecoderReplacementFallback Undefined = new("\uFFFD");

    private Encoding? encoding;

    public static AlphabetPage Western { get; } = new(1252, 0, "áâãäåçèéêíñóôöøúüßà", "æëìîïðòõùûýþÿœšž", latin: true);

    public static AlphabetPage Cyrillic { get; } = Russian(1251, 0);

    public static IReadOnlyList<CodePage> All { get; } =
    [
        Western,
        Cyrillic,
        new AlphabetPage(1250, 4, "áäăąćčéęěíłńóöőřśşšţüýżž", "âçďđëîĺľňôŕťúůűźß", latin: true),
        new AlphabetPage(1253, 4, "αάεέηιίκλμνοόπρσςτυ", "βγδζήθξφχψωώύϊϋ", latin: false),
        Russian(866, 10),
        new DoubleBytePage(932, (0x889F, 0x9872), 11.5, "焼酎酒清泡盛梅芋麦米試料標準液検体空白原時間分秒信号強度保持ｻﾝﾌﾟﾙ"),
        new DoubleBytePage(936, (0xB0A1, 0xD7F9), 12, "白酒黄啤葡萄酱浓清香型样品标准溶液混空对照乙甲醇时间分钟秒毫信号强度保留响应值"),
        new DoubleBytePage(950, (0xA440, 0xC67E), 12.5, "高粱酒米啤葡萄威士忌樣品標準溶液空白對照乙甲醇時間分鐘秒毫訊信號強度滯留"),
        new DoubleBytePage(949, (0xB0A1, 0xC8FE), 11.5, "소주막걸리청맥와인위스키시료샘플표준용액공험간분초신호강도"),
    ];

    protected Encoding Encoding => encoding ??=
        CodePagesEncodingProvider.Instance.GetEncoding(number, EncoderFallback.ReplacementFallback, Undefined)!;

    public string Decode(ReadOnlySpan<byte> bytes) => Encoding.GetString(bytes);

    /// <summary>How unlikely it is that the bytes are text in this page, in bits.</summary>
    public double Surprise(ReadOnlySpan<byte> bytes) => rarity + Bits(Decode(bytes));

    protected abstract double Bits(string text);

    private static AlphabetPage Russian(int number, double rarity) =>
        new(number, rarity, "авдеиклмнопрсту", "бгёжзйфхцчшщъыьэюяіїєґў", latin: false);
}
