using System.Buffers;
using Congener.Acquisition.InstrumentFiles;
using Congener.Integration.Peaks;
using Congener.Integration.V1;
using Congener.Metrology;
using Congener.Sdk;
using Google.Protobuf.WellKnownTypes;

namespace Congener.Cli.Peaks;

/// <summary>What came of one file: its channels, or why it was refused.</summary>
internal sealed record FilePeaks(string File, IReadOnlyList<IntegratedChannel> Channels, string? Refusal = null)
{
    /// <summary>Reads and integrates on every core, and keeps the files' order.</summary>
    /// <param name="keepSignals">Only pictures and exports need the traces, which are most of the memory.</param>
    public static FilePeaks[] Of(string[] files, string? channel, bool keepSignals, CancellationToken cancel)
    {
        var results = new FilePeaks[files.Length];
        var taken = -1;
        void Work()
        {
            for (int i; !cancel.IsCancellationRequested && (i = Interlocked.Increment(ref taken)) < files.Length;)
            {
                results[i] = Of(files[i], channel, keepSignals);
            }
        }

        // Plain tasks, because Parallel.For takes longer to load than a dozen traces take to integrate.
        var others = new Task[Math.Min(Environment.ProcessorCount, files.Length) - 1];
        for (var i = 0; i < others.Length; i++)
        {
            others[i] = Task.Factory.StartNew(Work, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }

        Work();
        Task.WaitAll(others, CancellationToken.None);
        cancel.ThrowIfCancellationRequested();
        return results;
    }

    private static FilePeaks Of(string file, string? channel, bool keepSignals)
    {
        try
        {
            var channels = new List<IntegratedChannel>();
            foreach (var recording in Recording.Matching(Read(file), channel))
            {
                channels.Add(new IntegratedChannel(keepSignals ? recording : null, Integrate(file, recording)));
            }

            return new FilePeaks(file, channels);
        }
        catch (Exception fault) when (fault is BadInputException or IOException or UnauthorizedAccessException)
        {
            var missing = fault is FileNotFoundException or DirectoryNotFoundException;
            var named = fault.Message.StartsWith(file + ": ", StringComparison.Ordinal) ? file.Length + 2 : 0;
            return new FilePeaks(file, [], missing ? "there is no such file or folder." : fault.Message[named..]);
        }
    }

    private static IReadOnlyList<Recording> Read(string file)
    {
        if (RunFolder.NeedsPacking(file))
        {
            return InstrumentFile.Read(file, RunFolder.Pack(file));
        }

        var path = file.Length > 0 ? file : throw new FileNotFoundException();
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);

        // A pipe has no length, so it is read up to just past the limit.
        var length = stream.CanSeek ? stream.Length : FileLimits.FileBytes;
        FileLimits.CheckSize(length);
        var buffer = ArrayPool<byte>.Shared.Rent((int)length + 1);
        try
        {
            var read = stream.ReadAtLeast(buffer, (int)length + 1, throwOnEndOfStream: false);
            return InstrumentFile.Read(file, buffer.AsMemory(0, read));
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    private static Chromatogram Integrate(string file, Recording recording)
    {
        var chromatogram = new Chromatogram
        {
            File = file,
            Channel = recording.Channel,
            Run = recording.RunLabel,
            Format = recording.Format,
            SampleName = recording.SampleName,
            InjectTime = recording.InjectedAt is { } injected ? Timestamp.FromDateTimeOffset(injected) : null,
            Instrument = recording.Instrument,
            SignalUnit = recording.SignalUnit,
            VendorPeaks = { recording.VendorPeaks },
            VendorPeaksRefusal = recording.VendorPeaksRefusal,
        };
        if (recording.Signal is { } signal)
        {
            var table = Integrator.Integrate(signal);
            chromatogram.Points = signal.Values.Length;
            (chromatogram.StartMin, chromatogram.EndMin) = (signal.StartS / 60, signal.EndS / 60);
            (chromatogram.MinSignal, chromatogram.MaxSignal) = Extremes.Range(signal.Values);
            chromatogram.Noise = table.Noise;
            chromatogram.Peaks.AddRange(table.Peaks);
        }

        return chromatogram;
    }
}

/// <param name="Recording">Null unless the signals were kept.</param>
internal sealed record IntegratedChannel(Recording? Recording, Chromatogram Chromatogram);
