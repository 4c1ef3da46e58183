using Congener.Acquisition.Batches;
using Congener.Acquisition.Inbox;
using Congener.Acquisition.Instruments;
using Congener.Acquisition.Links;
using Congener.Acquisition.RawFiles;
using Congener.Acquisition.Sequences;
using Congener.Platform.Hosting;

namespace Congener.Acquisition;

public static class AcquisitionHost
{
    public static ServiceModule Module => new ServiceModule("acquisition", 5101)
        .Api<BatchApi>()
        .Api<RawFileApi>()
        .Api<InstrumentApi>()
        .Api<SequenceApi>()
        .Api<InboxApi>()
        .Api<LinkApi>()
        .With<SequenceRecords>()
        .With<ArrivalRecords>()
        .With<DeliveryService>()
        .With<SwitchboardService>()
        .With<RawFileRecords>()
        .With<InstrumentRecords>()
        .ReadModel(SequenceRecords.Open)
        .ReadModel(ArrivalRecords.All)
        .ReadModel(ArrivalRecords.Waiting)
        .ReadModel(ArrivalRecords.Openings)
        .ReadModel(InstrumentRecords.Names)
        .ReadModel(BatchRecords.Summaries);
}
