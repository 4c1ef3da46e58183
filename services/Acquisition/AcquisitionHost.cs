using Congener.Acquisition.Batches;
using Congener.Acquisition.RawFiles;
using Congener.Platform.Hosting;

namespace Congener.Acquisition;

public static class AcquisitionHost
{
    public static ServiceModule Module => new ServiceModule("acquisition", 5101)
        .Api<BatchApi>()
        .Api<RawFileApi>()
        .With<RawFileRecords>()
        .ReadModel(BatchRecords.Summaries);
}
