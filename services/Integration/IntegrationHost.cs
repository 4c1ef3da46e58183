using Congener.Acquisition.V1;
using Congener.Integration.Edits;
using Congener.Integration.Identifications;
using Congener.Integration.Runs;
using Congener.Integration.V1;
using Congener.Platform.Hosting;
using Congener.Platform.Steps;

namespace Congener.Integration;

public static class IntegrationHost
{
    public static ServiceModule Module => new ServiceModule("integration", 5102)
        .Api<PeakApi>()
        .Step<IntegrationStep>(Trigger.On<InjectionAcquired>(IntegrationStep.Key))
        .Step<IdentificationStep>(
            Trigger.On<BatchSubmitted>(submitted => submitted.BatchId),
            Trigger.On<BatchRevised>(revised => revised.BatchId),
            Trigger.On<InjectionAcquired>(acquired => acquired.BatchId),
            Trigger.On<PeaksIntegrated>(integrated => integrated.BatchId),
            Trigger.On<IntegrationFailed>(failed => failed.BatchId),
            Trigger.On<PeaksEdited>(edited => edited.BatchId));
}
