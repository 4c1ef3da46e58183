using Congener.Central.V1;
using Congener.CentralQc.Members;
using Congener.Documents.Rendering;
using Congener.Documents.Wording;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Grpc.Core;

namespace Congener.CentralQc.Rounds;

public sealed class RoundApi(RoundRecords records, MemberRecords members, ReadModels readModels) : RoundService.RoundServiceBase
{
    public override async Task<SaveRoundResponse> SaveRound(SaveRoundRequest request, ServerCallContext context)
    {
        var plan = RoundEntries.Checked(request.Plan ?? new());
        await records.SaveAsync(Caller.Of(context), plan, request.Reason, context.CancellationToken);
        return new() { View = await ViewAsync("", plan.Name, 0, context) };
    }

    public override async Task<DecideExclusionResponse> DecideExclusion(DecideExclusionRequest request, ServerCallContext context)
    {
        await records.DecideAsync(Caller.Of(context), request, context.CancellationToken);
        return new() { View = await ViewAsync("", request.Round, 0, context) };
    }

    public override async Task<CloseRoundResponse> CloseRound(CloseRoundRequest request, ServerCallContext context)
    {
        var edition = await records.CloseAsync(Caller.Of(context), request.Round, request.Reason, context.CancellationToken);
        return new() { View = await ViewAsync("", request.Round, edition, context) };
    }

    public override async Task<ListRoundsResponse> ListRounds(ListRoundsRequest request, ServerCallContext context)
    {
        var audience = await members.AudienceAsync(Caller.Of(context), request.Centre, context.CancellationToken);
        var wanted =
            new PageRequest(request.PageSize, request.PageToken) { Group = audience.Lab?.Code ?? "", NewestFirst = true };
        var page = await readModels.ListAsync(RoundRecords.Summaries, audience.Centre, wanted, context.CancellationToken);
        return new() { Rounds = { page.Items }, NextPageToken = page.NextToken };
    }

    public override async Task<GetRoundResponse> GetRound(GetRoundRequest request, ServerCallContext context) =>
        new() { View = await ViewAsync(request.Centre, request.Round, request.Edition, context) };

    public override async Task<RenderRoundReportResponse> RenderRoundReport(
        RenderRoundReportRequest request, ServerCallContext context)
    {
        var style = request.Style ?? new();
        var view = await ViewAsync(request.Centre, request.Round, request.Edition, context);
        var report = new RoundReport(Vocabulary.For(style.Language)).Of(view);
        return new() { File = ReportFiles.Render(report, style.Format, "round") };
    }

    private async Task<RoundView> ViewAsync(string centre, string name, int edition, ServerCallContext context)
    {
        var audience = await members.AudienceAsync(Caller.Of(context), centre, context.CancellationToken);
        return await records.ViewAsync(audience, name, edition, context.CancellationToken);
    }
}
