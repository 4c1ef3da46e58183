using Congener.Acquisition.Batches;
using Congener.Acquisition.Instruments;
using Congener.Acquisition.RawFiles;
using Congener.Platform.Hosting;

namespace Congener.Acquisition;

public static class AcquisitionHost
{
    public static ServiceModule Module => new ServiceModule("acquisition", 5101)
        .Api<BatchApi>()
        .Api<RawFileApi>()
        .Api<InstrumentApi>()
        .With<RawFileRecords>()
        .With<InstrumentRecords>()
        .ReadModel(InstrumentRecords.Names)
        .ReadModel(BatchRecords.Summaries);
}
