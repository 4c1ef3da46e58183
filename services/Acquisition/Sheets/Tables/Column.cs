using Congener.Acquisition.Sheets.Values;

namespace Congener.Acquisition.Sheets.Tables;

internal enum Content
{
    Text,
    Date,

    /// <summary>A number that may reach thousands.</summary>
    Number,

    /// <summary>A number that stays below a thousand in the column's own unit, so 1,234 has one reading.</summary>
    SmallNumber,

    /// <summary>A number in whatever unit its row states.</summary>
    Amount,

    /// <summary>Text that no result depends on. A sheet may have several such columns.</summary>
    Remark,
}

/// <summary>Something that a sheet can say, and the headings that it goes by.</summary>
/// <param name="otherNames">Separated by bars.</param>
/// <param name="units">That a heading or cell may state, each with its size in the column's own unit.</param>
internal sealed class Column(string name, Content content, string otherNames, params (string Name, decimal Size)[] units)
{
    public static Column Note { get; } = new("note", Content.Remark,
        "notes|comment|comments|remark|remarks|info|client|supplier|manufacturer|producer|origin|project"
        + "|примечание|примечания|комментарий|комментарии|поставщик|изготовитель|производитель");

    public static Column Ignored { get; } = new("no", Content.Remark,
        "nr|n|number|row|line|index|order|unnamed: 0|vial|vial no|position|location|inj|injection|injection no|replicate|rep|time"
        + "|№ п/п|п/п|номер|виала|№ виалы|позиция|ввод|№ ввода|повтор|время ввода");

    public string Name => name;

    public Content Content => content;

    public HashSet<string> Keys { get; } = Words.Keys($"{name}|{otherNames}");

    public bool IsNumeric => content is Content.Number or Content.SmallNumber or Content.Amount;

    public string UnitNames => string.Join(" or ", units.Select(unit => unit.Name));

    /// <param name="unit">As <see cref="UnitSpelling"/> names it.</param>
    public decimal? SizeOf(string unit) => content == Content.Amount
        ? 1
        : units.Where(known => known.Name == unit).Select(known => (decimal?)known.Size).FirstOrDefault();
}
