using Google.Protobuf;

namespace Congener.Web.Drafts;

/// <summary>A draft's sheets. They are submitted byte for byte as they were dropped, unless a cell was changed.</summary>
public sealed class DraftSheets
{
    private readonly List<SheetFile> originals = [];
    private readonly HashSet<string> readable = [];
    private bool edited = true;

    public IList<Grid> Grids { get; } = Blank();

    public Grid Sequence => Grids[0];

    public Grid Solutions
    {
        get => Grids[1];
        set => Grids[1] = value;
    }

    /// <summary>A file that could not be read stays among them, so that its fault cannot be edited away.</summary>
    public IEnumerable<SheetFile> Files => edited
        ? Grids.Where(grid => grid.IsFilled || grid == Sequence)
            .Select(grid => new SheetFile { Name = grid.Name, Content = ByteString.CopyFrom(grid.ToCsv()) })
            .Concat(originals.Where(file => !readable.Contains(file.Name)))
        : originals;

    /// <summary>Each sheet in these files takes the place of the grid of its kind. The other grids stay.</summary>
    public async Task TakeAsync(CongenerClient client, IReadOnlyList<SheetFile> files)
    {
        var read = await client.Batches.ReadSheetsAsync(new() { Files = { files }, WithCells = true });
        var others = Grids.Any(grid => grid.IsFilled && read.Sheets.All(sheet => sheet.Kind != grid.Kind));
        foreach (var sheet in read.Sheets)
        {
            Grids[Grids.Index().First(grid => grid.Item.Kind == sheet.Kind).Index] = Grid.From(sheet);
        }

        originals.RemoveAll(old => readable.Contains(old.Name) || files.Any(file => file.Name == old.Name));
        originals.AddRange(files);
        readable.Clear();
        readable.UnionWith(read.UsedFiles);
        edited = false;
        if (others)
        {
            Edit();
        }
    }

    /// <summary>From now on the grids are what is submitted.</summary>
    public void Edit()
    {
        edited = true;
        foreach (var grid in Grids)
        {
            grid.Name = grid.Kind + ".csv";
        }
    }

    private static List<Grid> Blank() =>
    [
        Grid.Headed("sequence", "file", "name", "role", "abv", "category"),
        Grid.Headed("solutions", "name", "component", "amount", "unit", "purity", "density"),
        Grid.Headed("retention", "compound", "retention_min"),
        Grid.Headed("factors", "compound", "rrf"),
        new Grid("batch"),
    ];
}
