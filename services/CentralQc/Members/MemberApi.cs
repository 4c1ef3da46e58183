using Congener.Central.V1;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Grpc.Core;

namespace Congener.CentralQc.Members;

public sealed class MemberApi(MemberRecords records, ReadModels readModels) : MemberService.MemberServiceBase
{
    public override async Task<SaveMemberResponse> SaveMember(SaveMemberRequest request, ServerCallContext context) =>
        new() { Member = await records.SaveAsync(Caller.Of(context), request, context.CancellationToken) };

    public override async Task<ListMembersResponse> ListMembers(ListMembersRequest request, ServerCallContext context)
    {
        var wanted = new PageRequest(request.PageSize, request.PageToken);
        var page = await readModels.ListAsync(MemberRecords.Members, Caller.Of(context).Lab, wanted, context.CancellationToken);
        return new ListMembersResponse { Members = { page.Items }, NextPageToken = page.NextToken };
    }
}
