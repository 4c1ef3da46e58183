using Congener.Central.V1;
using Congener.CentralQc.Members;
using Congener.Common.V1;
using Congener.Metrology;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Grpc.Core;

namespace Congener.CentralQc.Deliveries;

public sealed class DeliveryApi(MemberRecords members, DeliveryRecords records) : DeliveryService.DeliveryServiceBase
{
    public override async Task<DeliverApprovalResponse> DeliverApproval(DeliverApprovalRequest request, ServerCallContext context)
    {
        var (caller, cancel) = (Caller.Of(context), context.CancellationToken);
        var delivery = request.Delivery ?? throw new BadInputException("The request has no delivery.");
        var from = caller.Has(UserRole.Service)
            ? await members.TenantAsync(request.Centre, caller.Lab, cancel)
            : new Audience(caller.Lab, await members.SignerAsync(caller.Lab, delivery, cancel));
        return from.Lab is { } lab && (caller.Has(UserRole.Service) || lab.Name == caller.User)
            ? new DeliverApprovalResponse { Duplicate = !await records.ReceiveAsync(from.Centre, lab, delivery, cancel) }
            : throw new NotAllowedException(
                $"The delivery is not signed with the publishing key that is enrolled for {caller.User}.");
    }
}
