using Congener.Acquisition.Sheets.Tables;
using Congener.Acquisition.V1;

namespace Congener.Acquisition.Sheets;

/// <summary>The sheet with each compound's retention time.</summary>
internal static class RetentionSheet
{
    private static readonly Column Time = new("retention_min", Content.SmallNumber,
        "retention|retention time|ret time|rt|tr|time|время|время удерживания|время выхода|удерживание",
        ("min", 1), ("s", 1m / 60));

    private static readonly Column Window =
        new("window_min", Content.SmallNumber, "window|tolerance|окно|допуск", ("min", 1), ("s", 1m / 60));

    public static Layout Layout { get; } = new([SharedColumns.Compound, Time], [Window, SharedColumns.Cas]);

    public static List<RetentionTime> Read(Table table) => [.. table.Rows.Select(Read)];

    private static RetentionTime Read(Row row)
    {
        var time = new RetentionTime { Compound = row[SharedColumns.Compound].Compound(), Source = row.Source };
        if (row[Time].IsBlank && row.All(Time).Any())
        {
            row[Time].Refuse("the retention time is missing.");
        }

        row[Time].Store(value => time.RetentionMin = value);
        row[Window].Store(value => time.WindowMin = value);
        return time;
    }
}
