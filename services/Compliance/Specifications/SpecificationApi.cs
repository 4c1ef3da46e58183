using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Congener.Platform.Yaml;
using Congener.Sdk;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;

namespace Congener.Compliance.Specifications;

public sealed class SpecificationApi(SpecificationRecords records, EventStore store, ReadModels readModels)
    : SpecificationService.SpecificationServiceBase
{
    public override async Task<ListSpecificationsResponse> ListSpecifications(
        ListSpecificationsRequest request, ServerCallContext context)
    {
        var (lab, cancel) = (Caller.Of(context).Lab, context.CancellationToken);
        var saved = await readModels.ListAsync(
            SpecificationRecords.Saved, lab, new PageRequest(request.PageSize, request.PageToken), cancel);
        var names = request.PageToken.Length == 0 ? SpecificationFile.BuiltIn.Select(one => one.Name) : [];
        return new ListSpecificationsResponse
        {
            Specifications = { (await records.FindAsync(lab, names, cancel)).Where(one => one.BuiltIn), saved.Items },
            NextPageToken = saved.NextToken,
        };
    }

    public override async Task<GetSpecificationResponse> GetSpecification(
        GetSpecificationRequest request, ServerCallContext context)
    {
        var (lab, cancel) = (Caller.Of(context).Lab, context.CancellationToken);
        var response = new GetSpecificationResponse
        {
            Specification = (await records.FindAsync(lab, [request.Name], cancel)).SingleOrDefault()
                ?? throw new NotFoundException(await records.UnknownAsync(lab, request.Name, cancel)),
        };
        foreach (var stored in await store.ReadAsync(lab, SpecificationRecords.Stream(request.Name), cancel))
        {
            var saved = (SpecificationSaved)stored.Event;
            response.History.Add(new SpecificationRevision
            {
                Revision = saved.Specification.Revision,
                Yaml = saved.Yaml,
                Reason = saved.Reason,
                SavedBy = stored.User,
                SaveTime = stored.Time.ToTimestamp(),
            });
        }

        return response;
    }

    public override async Task<SaveSpecificationResponse> SaveSpecification(
        SaveSpecificationRequest request, ServerCallContext context)
    {
        var (caller, cancel) = (Caller.Of(context), context.CancellationToken);
        var (file, preceding) = (request.File.Length > 0 ? request.File : "specification", new List<Specification>());
        foreach (var yaml in request.ValidateOnly ? request.PrecedingYaml : [])
        {
            preceding.Insert(0, await ReadFileAsync(caller.Lab, yaml, file, preceding, cancel));
        }

        var specification = await ReadFileAsync(caller.Lab, request.Yaml, file, preceding, cancel);
        var stream = SpecificationRecords.Stream(specification.Name);
        var history = await store.ReadAsync(caller.Lab, stream, cancel);
        var current = history is [.., { Event: SpecificationSaved last }]
            ? last.Specification
            : SpecificationFile.BuiltIn.Named(specification.Name);
        var changed = current?.Revision != specification.Revision;
        if (changed && !request.ValidateOnly)
        {
            if (current is not null && string.IsNullOrWhiteSpace(request.Reason))
            {
                var change = current.BuiltIn ? "Replacing the built-in" : "Changing the";
                throw new BadInputException($"{change} specification '{current.Name}' needs a reason.");
            }

            var saved = new SpecificationSaved { Specification = specification, Yaml = request.Yaml, Reason = request.Reason };
            await store.AppendAsync(caller, new Changes().Expect(stream, history.Count).Add(stream, saved), cancel);
        }

        return new SaveSpecificationResponse { Specification = specification, Changed = changed };
    }

    private async Task<Specification> ReadFileAsync(
        string lab, string yaml, string file, List<Specification> preceding, CancellationToken cancel)
    {
        var written = ProtoYaml.Parse<Specification>(yaml, file);

        // One that extends its own name starts from the built-in one, however often it is saved.
        var parent = Spelling.Key(written.Extends) == Spelling.Key(written.Name)
            ? SpecificationFile.BuiltIn.Named(written.Extends)
            : preceding.Named(written.Extends) ?? (await records.FindAsync(lab, [written.Extends], cancel)).SingleOrDefault();
        return parent is not null || written.Extends.Length == 0
            ? SpecificationFile.Complete(written, parent, file)
            : throw new RefusedException(
                [Fault.At(new Source { File = file }, "extends", await records.UnknownAsync(lab, written.Extends, cancel))]);
    }
}
