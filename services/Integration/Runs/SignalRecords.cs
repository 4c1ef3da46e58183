using Congener.Acquisition.V1;
using Congener.Integration.Fitting;
using Congener.Metrology;
using Congener.Platform.Batches;
using Congener.Platform.Hosting;

namespace Congener.Integration.Runs;

/// <summary>Gives the fit a batch's signals from Acquisition, and what it made of them last time.</summary>
internal static class SignalRecords
{
    public static FitSources For(Peers peers, string lab, BatchHistory history, CancellationToken cancel)
    {
        async Task<Signal?> SignalAsync(Run run) => RunTable.SignalOf(
            await peers.For(lab).RawFiles.GetSignalAsync(new GetSignalRequest { Run = run }, cancellationToken: cancel));
        return new FitSources(SignalAsync) { Earlier = history.Injections };
    }
}
