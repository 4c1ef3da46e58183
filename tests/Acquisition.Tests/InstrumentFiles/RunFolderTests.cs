using System.Security.Cryptography;
using Congener.Acquisition.InstrumentFiles;
using Congener.Metrology;
using Congener.Sdk;

namespace Congener.Acquisition.Tests.InstrumentFiles;

public sealed class RunFolderTests : IDisposable
{
    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory();

    public void Dispose() => scratch.Delete(recursive: true);

    [Fact]
    public void The_same_content_packs_to_the_same_hash_and_other_content_does_not()
    {
        var (first, copy) = (Folder("a.D"), Folder("copy.D"));
        File.SetLastWriteTimeUtc(Path.Combine(copy, "FID1A.ch"), new DateTime(2011, 1, 1, 0, 0, 0, DateTimeKind.Utc));
        File.WriteAllText(Path.Combine(copy, "Thumbs.db"), "litter");
        Assert.Equal(SHA256.HashData(RunFolder.Pack(first)), SHA256.HashData(RunFolder.Pack(copy + "/")));
        File.WriteAllText(Path.Combine(copy, "RUN.LOG"), "");
        Assert.NotEqual(RunFolder.Pack(first), RunFolder.Pack(copy));
    }

    [Fact]
    public void A_folder_gives_every_channel_and_a_signal_file_its_own_with_the_table_beside_it()
    {
        var folder = Folder("a.D");
        Assert.Equal(["FID1A", "TCD2B"], InstrumentFile.Read("a.D", RunFolder.Load(folder)).Select(one => one.Channel));
        var alone = Assert.Single(InstrumentFile.Read("FID1A.ch", RunFolder.Load(Path.Combine(folder, "FID1A.ch"))));
        Assert.Equal(193_322, Assert.Single(alone.VendorPeaks).Area);
    }

    [Fact]
    public void A_folder_past_the_server_s_limit_is_refused_before_it_is_read()
    {
        var folder = Folder("a.D");
        using (var large = File.Create(Path.Combine(folder, "data.ms")))
        {
            large.SetLength(FileLimits.FileBytes);
        }

        Assert.Contains("limit of 64 MiB", Assert.Throws<IOException>(() => RunFolder.Pack(folder)).Message);
    }

    [Fact]
    public void An_OpenLab_result_folder_gives_the_run_inside_it()
    {
        var folder = scratch.CreateSubdirectory("rum.sirslt").FullName;
        File.WriteAllBytes(Path.Combine(folder, "rum.dx"), Samples.OpenLab());
        File.WriteAllBytes(Path.Combine(folder, "rum.rx"), Samples.Zip(("Base/InjectionACAML", [])));
        File.WriteAllText(Path.Combine(folder, "rum.acaml"), "<ACAML/>");

        var run = Assert.Single(InstrumentFile.Read("rum.sirslt", RunFolder.Load(folder)));

        Assert.Equal(("FID2B", "rum"), (run.Label, run.SampleName));
        Assert.Equal(InstrumentFile.Read("rum.dx", Samples.OpenLab())[0].Signal!.Values, run.Signal!.Values);
    }

    [Fact]
    public void A_result_set_s_runs_are_chosen_from_and_a_damaged_one_is_named()
    {
        var (whole, cut) = (Samples.OpenLab(), Samples.OpenLab()[..200]);
        var runs = InstrumentFile.Read("day.rslt", Samples.Zip(("002.dx", whole), ("001.dx", whole)));
        Assert.Equal([(1, "001/FID2B"), (2, "002/FID2B")], runs.Select(run => (run.Run, run.Label)));
        Assert.Equal(
            "day.rslt: 002.dx: the zip is damaged, encrypted or cut short.",
            Assert.Throws<BadInputException>(() =>
                InstrumentFile.Read("day.rslt", Samples.Zip(("001.dx", whole), ("002.dx", cut)))).Message);
    }

    [Fact]
    public void The_limit_on_unpacking_holds_for_a_result_set_s_runs_together()
    {
        var padded = Samples.Zip(("injection.acmd", [.. "<ACMD/>"u8, .. Enumerable.Repeat((byte)' ', 1 << 20)]));
        var set = Samples.Zip([.. Enumerable.Range(0, 129).Select(i => ($"{i}.dx", padded))]);
        Assert.Contains("unpacked bytes", Assert.Throws<BadInputException>(() => InstrumentFile.Read("day.rslt", set)).Message);
    }

    private string Folder(string name)
    {
        var folder = scratch.CreateSubdirectory(name).FullName;
        File.WriteAllBytes(Path.Combine(folder, "TCD2B.ch"), Samples.Channel("179"));
        File.WriteAllBytes(Path.Combine(folder, "FID1A.ch"), Samples.Channel("179"));
        File.WriteAllBytes(Path.Combine(folder, "Report.TXT"), Samples.Report("vodka 1", "1/13/2015 11:16:49 AM"));
        return folder;
    }
}
