using System.Text;
using Congener.Acquisition.V1;
using Congener.LiveRuns;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using static System.FormattableString;

namespace Congener.Agent.Spooling;

/// <summary>The run that is being recorded, written to the spool as it comes, so that a crash keeps what there was.</summary>
internal sealed class RunJournal : IDisposable
{
    private const string Readings = "recording.txt", Envelope = "recording.request";

    private readonly RunFile run;
    private readonly FileStream file;

    /// <param name="delivery">All but its content and finishing time.</param>
    public RunJournal(Spool spool, RunFile run, DeliverRunRequest delivery)
    {
        this.run = run;
        spool.Write(Envelope, delivery.ToByteArray());
        spool.WriteText(Readings, run.Header());
        file = new FileStream(spool.PathOf(Readings), FileMode.Append, FileAccess.Write, FileShare.Read, bufferSize: 0);
    }

    public int Points { get; private set; }

    /// <summary>Hands the journal's run, if there is one, to the spool. One that was not ended is marked.</summary>
    public static void Close(Spool spool)
    {
        var path = spool.PathOf(Readings);
        if (!File.Exists(path))
        {
            return;
        }

        var (finished, content) = (File.GetLastWriteTimeUtc(path), Ended(File.ReadAllBytes(path)));
        var delivery = DeliverRunRequest.Parser.ParseFrom(File.ReadAllBytes(spool.PathOf(Envelope)));
        (delivery.Content, delivery.FinishTime) = (UnsafeByteOperations.UnsafeWrap(content), finished.ToTimestamp());
        spool.Add(delivery);
        File.Delete(path);
    }

    public void Add(IReadOnlyCollection<double> values)
    {
        Append(run.Lines(Points, values));
        Points += values.Count;
    }

    public void Mark(string mark) => Append(RunFile.MarkLine(mark));

    public void End() => Append(RunFile.EndLine(Points));

    public void Dispose() => file.Dispose();

    // The same journal always gives the same bytes, so closing it twice makes no second run.
    private static byte[] Ended(byte[] written)
    {
        var whole = written.AsSpan(0, written.AsSpan().IndexOf((byte)0) is >= 0 and var hole ? hole : written.Length);
        whole = whole[..(whole.LastIndexOf((byte)'\n') + 1)];
        try
        {
            var run = RunFile.Read(whole);
            var mark = Invariant($"the agent stopped at {run.Values.Count * run.IntervalS / 60:0.00} min");
            return run.Complete
                ? written
                : [.. whole, .. Encoding.UTF8.GetBytes(RunFile.MarkLine(mark) + RunFile.EndLine(run.Values.Count))];
        }
        catch (FormatException)
        {
            // The server keeps it, and says why it cannot be read.
            return written;
        }
    }

    private void Append(string lines) => file.Write(Encoding.UTF8.GetBytes(lines));
}
