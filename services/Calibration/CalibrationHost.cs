using Congener.Calibration.Calibrations;
using Congener.Calibration.Methods;
using Congener.Calibration.Standards;
using Congener.Calibration.V1;
using Congener.Integration.V1;
using Congener.Platform.Batches;
using Congener.Platform.Hosting;
using Congener.Platform.Steps;

namespace Congener.Calibration;

public static class CalibrationHost
{
    public static ServiceModule Module => new ServiceModule("calibration", 5103)
        .Api<MethodApi>()
        .Api<CalibrationApi>()
        .Api<StandardApi>()
        .With<MethodRecords>()
        .With<CalibrationRecords>()
        .ReadModel(MethodRecords.Saved)
        .ReadModel(CalibrationRecords.Summaries)
        .ReadModel(CalibrationUse.Dependents)
        .ReadModel(SolutionRecords.ByBatch)
        .Step<CalibrationStep>(Trigger.On<PeaksIdentified>(peaks => peaks.BatchId))
        .Step<DependentsStep>(
            Trigger.On<CalibrationEstablished>(established => established.BatchId, when: made => !made.SameEvidence),
            Trigger.On<CalibrationFailed>(failed => failed.BatchId));
}
