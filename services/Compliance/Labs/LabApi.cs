using Congener.Compliance.V1;
using Congener.Platform.Identity;
using Grpc.Core;

namespace Congener.Compliance.Labs;

public sealed class LabApi(LabRecords records) : LabService.LabServiceBase
{
    public override async Task<GetLabSettingsResponse> GetLabSettings(GetLabSettingsRequest request, ServerCallContext context)
    {
        var current = await records.ReadAsync(Caller.Of(context).Lab, context.CancellationToken);
        return new GetLabSettingsResponse { Settings = current.Settings, Revision = current.Revision };
    }

    public override Task<ChangeLabSettingsResponse> ChangeLabSettings(
        ChangeLabSettingsRequest request, ServerCallContext context) =>
        records.UpdateAsync(Caller.Of(context), request, context.CancellationToken);
}
