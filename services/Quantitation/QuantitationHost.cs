using Congener.Calibration.V1;
using Congener.Platform.Hosting;
using Congener.Platform.Steps;
using Congener.Quantitation.Determinations;
using Congener.Quantitation.Repeatabilities;

namespace Congener.Quantitation;

public static class QuantitationHost
{
    public static ServiceModule Module => new ServiceModule("quantitation", 5104)
        .Api<QuantitationApi>()
        .With<ScatterRecords>()
        .ReadModel(ScatterRecords.Shown)
        .Step<QuantitationStep>(
            Trigger.On<CalibrationApplied>(applied => applied.BatchId),
            Trigger.On<CalibrationDeferred>(deferred => deferred.BatchId),
            Trigger.On<CalibrationFailed>(failed => failed.BatchId));
}
