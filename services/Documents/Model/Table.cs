namespace Congener.Documents.Model;

public enum Tone
{
    Plain,
    Quiet,
    Good,
    Doubtful,
    Bad,
}

/// <param name="Number">Unrounded. A spreadsheet gets this in place of the text.</param>
public sealed record Cell(string Text, double? Number = null)
{
    public Tone Tone { get; init; }

    public bool Strong { get; init; }

    /// <summary>It is aligned to the right and not wrapped, as a number is.</summary>
    public bool Figures { get; init; } = Number is not null;

    public static implicit operator Cell(string? text) => new(text ?? "");
}

/// <param name="SheetsOnly">For a number that a page shows within another column's text.</param>
public sealed record Column(string Heading, bool SheetsOnly = false)
{
    public static implicit operator Column(string heading) => new(heading);
}

public sealed record Table(IReadOnlyList<Column> Columns, IReadOnlyList<Cell[]> Rows) : Block
{
    private const int LongestUnbanded = 40;

    public string Caption { get; init; } = "";

    /// <summary>On a page, the first column becomes a band above each run of rows that share it.</summary>
    public bool Banded { get; init; }

    public static Table Of<T>(IEnumerable<T> items, params IReadOnlyList<(Column Column, Func<T, Cell> Cell)> columns) =>
        new([.. columns.Select(column => column.Column)],
            [.. items.Select(item => columns.Select(column => column.Cell(item)).ToArray())]);

    /// <summary>Banded if a first cell has several rows, or is too long for a column.</summary>
    public Table BandedIfItHelps() => this with
    {
        Banded = Rows.CountBy(row => row[0].Text).Any(first => first.Value > 1 || first.Key.Length > LongestUnbanded),
    };

    public bool IsFigures(int column) => Rows.Any(row => row[column].Figures);

    /// <summary>Without the columns that are empty throughout.</summary>
    public Table ForSheets() => Keeping(_ => true);

    /// <summary>
    /// The columns that a page shows, and the rows under each band. With no bands there is one, which is empty.
    /// </summary>
    public (Table Table, IReadOnlyList<(string Band, List<Cell[]> Rows)> Groups) ForPages()
    {
        var shown = Keeping(column => !Columns[column].SheetsOnly && !(Banded && column == 0));
        var groups = new List<(string Band, List<Cell[]> Rows)>();
        foreach (var (band, row) in Rows.Select(row => Banded ? row[0].Text : "").Zip(shown.Rows))
        {
            if (groups.Count == 0 || groups[^1].Band != band)
            {
                groups.Add((band, []));
            }

            groups[^1].Rows.Add(row);
        }

        return (shown, groups);
    }

    private Table Keeping(Func<int, bool> wanted)
    {
        var kept = Enumerable.Range(0, Columns.Count)
            .Where(column => wanted(column) && Rows.Any(row => row[column].Text.Length > 0)).ToList();
        return this with
        {
            Columns = kept.ConvertAll(column => Columns[column]),
            Rows = [.. Rows.Select(row => kept.Select(column => row[column]).ToArray())],
        };
    }
}
