using System.Text;
using Congener.Acquisition.InstrumentFiles;
using Congener.Acquisition.InstrumentFiles.Aia;
using Congener.Acquisition.InstrumentFiles.TextTraces;
using Congener.LiveRuns;
using Congener.Metrology;

namespace Congener.Acquisition.Tests.InstrumentFiles;

public sealed class RecordedRunTests
{
    private static readonly RunFile Run = new("1", DateTimeOffset.UnixEpoch, 0.5) { Values = [1, 2, 9, 2, 1] };

    [Theory]
    [InlineData(true, "simulated")]
    [InlineData(false, "overload")]
    public void No_export_sheds_a_mark_or_hides_the_simulator(bool simulated, string caveat)
    {
        var run = Run with { Simulated = simulated, Marks = simulated ? [] : [caveat] };
        var recording = InstrumentFile.Read("run.txt", run.ToBytes())[0];

        Assert.EndsWith($"{caveat}.", Assert.Throws<BadInputException>(() => AiaExport.Write(recording, [])).Message);
        Assert.EndsWith($"{caveat}.", Assert.Throws<BadInputException>(() => TraceCsv.Write(recording, [])).Message);
        Assert.NotEmpty(TraceCsv.Write(InstrumentFile.Read("run.txt", Run.ToBytes())[0], []));
    }

    [Theory]
    [InlineData("\"# Congener run\",")]
    [InlineData("Monday's gin\n# Congener run")]
    [InlineData("")]
    public void A_run_whose_title_was_altered_does_not_pass_for_a_plain_trace(string title)
    {
        var text = Encoding.UTF8.GetString((Run with { Simulated = true }).ToBytes()).Replace("# Congener run", title);

        var refusal = Assert.Throws<BadInputException>(() => InstrumentFile.Read("run.txt", Encoding.UTF8.GetBytes(text)));

        Assert.EndsWith("Use the original file.", refusal.Message);
    }
}
