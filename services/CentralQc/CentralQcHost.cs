using Congener.CentralQc.Deliveries;
using Congener.CentralQc.Members;
using Congener.CentralQc.Rounds;
using Congener.CentralQc.Views;
using Congener.Common.V1;
using Congener.Platform.Hosting;

namespace Congener.CentralQc;

public static class CentralQcHost
{
    public static ServiceModule Module => new ServiceModule("central", 5106)
        .Api<MemberApi>()
        .Api<DeliveryApi>()
        .Api<OverviewApi>()
        .Api<RoundApi>()
        .With<MemberRecords>()
        .With<DeliveryRecords>()
        .With<RoundRecords>()
        .ReadModel(MemberRecords.Members)
        .ReadModel(DeliveryRecords.InForce)
        .ReadModel(DeliveryRecords.BySample)
        .ReadModel(RoundRecords.Summaries)
        .When(
            settings => settings.Exchange.SubscribePubsub is not null,
            module => module.Api<SubscriberApi>(new Access { Also = { UserRole.Member } }));
}
