using Congener.Calibration.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;

namespace Congener.Calibration.Methods;

public sealed class MethodApi(MethodRecords methods, EventStore store, ReadModels readModels) : MethodService.MethodServiceBase
{
    public override async Task<ListMethodsResponse> ListMethods(ListMethodsRequest request, ServerCallContext context)
    {
        var saved = await readModels.ListAsync(
            MethodRecords.Saved, Caller.Of(context).Lab, new PageRequest(request.PageSize, request.PageToken),
            context.CancellationToken);
        var builtIn = request.PageToken.Length == 0 ? BuiltInMethods.Names : [];
        return new ListMethodsResponse
        {
            Methods = { builtIn.Select(BuiltInMethods.Get).Select(MethodRecords.Summary), saved.Items },
            NextPageToken = saved.NextToken,
        };
    }

    public override async Task<GetMethodResponse> GetMethod(GetMethodRequest request, ServerCallContext context)
    {
        var lab = Caller.Of(context).Lab;
        var method = await methods.ChooseAsync(lab, request.Method, context.CancellationToken);
        var response = new GetMethodResponse { Method = method };
        foreach (var stored in await store.ReadAsync(lab, MethodRecords.Stream(method.Name), context.CancellationToken))
        {
            var saved = (MethodSaved)stored.Event;
            response.History.Add(new MethodRevision
            {
                Revision = saved.Method.Revision,
                Yaml = saved.Yaml,
                Reason = saved.Reason,
                SavedBy = stored.User,
                SaveTime = stored.Time.ToTimestamp(),
            });
        }

        response.Yaml = request.Method is { Yaml.Length: > 0 } ? request.Method.Yaml
            : response.History is [.., var latest] ? latest.Yaml
            : BuiltInMethods.Yaml(method.Name);
        return response;
    }

    public override async Task<SaveMethodResponse> SaveMethod(SaveMethodRequest request, ServerCallContext context)
    {
        var caller = Caller.Of(context);
        var preceding = new List<MethodDefinition>();
        foreach (var yaml in request.ValidateOnly ? request.PrecedingYaml : [])
        {
            preceding.Add(await methods.ReadFileAsync(caller.Lab, yaml, request.File, preceding, context.CancellationToken));
        }

        var method = await methods.ReadFileAsync(caller.Lab, request.Yaml, request.File, preceding, context.CancellationToken);
        if (BuiltInMethods.Names.Contains(method.Name.ToLowerInvariant()))
        {
            throw new BadInputException($"'{method.Name}' is a built-in method. Give yours a name of its own.");
        }

        var stream = MethodRecords.Stream(method.Name);
        var history = await store.ReadAsync(caller.Lab, stream, context.CancellationToken);
        var changed = history is not [.., { Event: MethodSaved last }] || last.Method.Revision != method.Revision;
        if (changed && !request.ValidateOnly)
        {
            if (history.Count > 0 && string.IsNullOrWhiteSpace(request.Reason))
            {
                throw new BadInputException($"Changing the method '{method.Name}' needs a reason.");
            }

            var saved = new MethodSaved { Method = method, Yaml = request.Yaml, Reason = request.Reason };
            await store.AppendAsync(
                caller, new Changes().Expect(stream, history.Count).Add(stream, saved), context.CancellationToken);
        }

        return new SaveMethodResponse { Method = method, Changed = changed };
    }
}
