using Congener.Acquisition.V1;
using Congener.Cli.Common;
using Congener.Common.V1;
using Congener.Metrology;
using Congener.Sdk;

namespace Congener.Cli.Standards;

/// <summary>A solutions sheet on its own: a text file of any name, a workbook, or the one in a batch's folder.</summary>
internal static class SolutionsFile
{
    private const string UsualName = "solutions.csv";

    /// <exception cref="RefusedException">With the sheet's faults.</exception>
    public static async Task<Batch> ReadAsync(Call call, string path)
    {
        if (!Path.Exists(path))
        {
            throw new BadInputException($"There is no file '{path}'.{Paths.Suggest(path)}");
        }

        var renamed = File.Exists(path) && !SheetNames.IsWorkbook(path);
        IEnumerable<string> files = File.Exists(path)
            ? [path]
            : BatchFolder.Locate(path).Sheets
                .Where(file => SheetNames.OfTextFile(file) is null or SheetKind.Solutions or SheetKind.Batch);
        var loaded = files.Select(BatchFolder.LoadSheet)
            .Select(file => renamed ? new SheetFile(file) { Name = UsualName } : file);
        var request = new ReadSheetsRequest { Files = { loaded } };
        var read = await (await call.ConnectAsync()).Batches.ReadSheetsAsync(request, cancellationToken: call.Cancel);
        var places = read.Batch.Solutions.Select(row => row.Source).Concat(read.Faults.Select(fault => fault.Source));
        foreach (var place in places.OfType<Source>().Where(_ => renamed))
        {
            place.File = Path.GetFileName(path);
        }

        // The fault that has no place is the missing sequence, which weighings do not need.
        RefusedException.ThrowIfAny([.. read.Faults.Where(fault => fault.Source is not null)]);
        return read.Batch.Solutions.Count > 0 ? read.Batch : throw new BadInputException($"There are no solutions in '{path}'.");
    }
}
