using System.CommandLine;
using Congener.Acquisition.V1;
using Congener.Cli.Common;
using Congener.Metrology;
using Congener.Sdk;

namespace Congener.Cli.Batches;

/// <summary>How a person names a batch on disk.</summary>
internal static class BatchPath
{
    public static Argument<string> Argument() => new("FOLDER") { Description = "A batch's folder, or its workbook." };

    /// <summary>Refuses what is neither, without a store.</summary>
    public static string Checked(string path)
    {
        if (!Path.Exists(path))
        {
            var kind = SheetNames.IsWorkbook(path) ? "workbook" : "folder";
            throw new BadInputException($"There is no {kind} '{path}'.{Paths.Suggest(path)}");
        }

        BatchFolder.Locate(path);
        return path;
    }
}
