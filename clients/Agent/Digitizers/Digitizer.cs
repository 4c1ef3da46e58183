using System.Globalization;
using Congener.Acquisition.V1;
using Congener.Agent.Devices;
using Congener.Agent.Spooling;
using Congener.LiveRuns;
using Google.Protobuf.WellKnownTypes;
using static System.FormattableString;

namespace Congener.Agent.Digitizers;

/// <summary>Records a detector's analog output: arm, wait for the start line, stream, stop, and arm again.</summary>
public sealed class Digitizer(DeviceAddress address, DigitizerSettings settings) : RunSource
{
    public const int UsualPort = 5025;

    private const string LastStart = "last-start.txt";

    private readonly TimeSpan length = TimeSpan.FromMinutes(settings.Checked().RunMin);

    public override string Description => $"digitizer {address}";

    internal override async Task CollectAsync(Spool spool, DeliverRunRequest envelope, LiveSignal live, CancellationToken stop)
    {
        using var meter = await ScpiMeter.OpenAsync(address, settings, stop);
        var simulated = meter.Identity.StartsWith("Congener,", StringComparison.Ordinal);
        DateTimeOffset? deafUntil = settings.Clock.GetUtcNow();
        try
        {
            while (true)
            {
                await meter.ArmAsync(stop);

                // A meter takes one run while the computer sleeps, and misses those after it.
                var lapse = meter.TakeLapse();
                var (first, early) = await AwaitStartAsync(meter, live, simulated, stop);
                var started = settings.Clock.GetUtcNow() - TimeSpan.FromSeconds(simulated ? 0 : first.Length * meter.IntervalS);
                var run = new RunFile(Guid.NewGuid().ToString("N"), started.ToLocalTime(), meter.IntervalS)
                {
                    Source = meter.Identity,
                    Simulated = simulated,
                };
                var delivery = new DeliverRunRequest(envelope)
                {
                    Origin = Invariant($"run-{started.ToLocalTime():yyyyMMdd-HHmmss}-{run.Id[..4]}.txt"),
                    GapTime = (lapse ?? LatestMissed(spool, deafUntil, started))?.ToTimestamp(),
                };
                deafUntil = null;
                try
                {
                    using var journal = new RunJournal(spool, run, delivery);
                    spool.WriteText(LastStart, started.ToString("O", CultureInfo.InvariantCulture));
                    await new Recorder(meter, settings, journal, live).RecordAsync(run, first, early, stop);
                }
                finally
                {
                    RunJournal.Close(spool);
                }
            }
        }
        finally
        {
            await meter.StopAsync();
        }
    }

    // A meter remembers a pulse from before it was armed and then starts at once, at no known time after the injection.
    private static async Task<(double[] First, bool Early)> AwaitStartAsync(
        ScpiMeter meter, LiveSignal live, bool simulated, CancellationToken stop)
    {
        await Task.Delay(TimeSpan.FromSeconds(2 * meter.IntervalS), stop);
        for (var polls = 0; ; polls++)
        {
            if (await meter.FetchAsync(stop) is { Length: > 0 } first)
            {
                return (first, polls == 0);
            }

            live.Change(status => (status.State, status.Detail, status.Simulated) = (LinkState.Ready, "", simulated));
            await Task.Delay(polls == 0 ? TimeSpan.Zero : Recorder.Pause, stop);
        }
    }

    // The latest time at which an injection can have gone unheard: one needs a run's length before it and after it.
    private DateTimeOffset? LatestMissed(Spool spool, DateTimeOffset? deafUntil, DateTimeOffset started)
    {
        var latest = deafUntil > started - length ? started - length : deafUntil;
        return DateTimeOffset.TryParse(spool.ReadText(LastStart), CultureInfo.InvariantCulture, out var last)
            && latest < last + length
            ? null
            : latest;
    }
}
