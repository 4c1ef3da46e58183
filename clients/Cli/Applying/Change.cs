using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Sdk;
using Google.Protobuf;
using Grpc.Core;

namespace Congener.Cli.Applying;

internal enum Effect
{
    Unchanged,
    Create,
    Update,
}

/// <summary>What one declaration would do, as the service that owns it has checked it.</summary>
/// <param name="Fields">Those that an update changes.</param>
/// <param name="MakeAsync">Makes the change, for a reason.</param>
internal sealed record Change(Declaration Declared, Effect Effect, IReadOnlyList<string> Fields, Func<string, Task> MakeAsync)
{
    /// <summary>Stores nothing.</summary>
    /// <param name="ancestors">The declarations that it extends, the furthest first.</param>
    public static Task<Change> PlanAsync(
        CongenerClient client, Declaration declared, IEnumerable<Declaration> ancestors, CancellationToken cancel)
    {
        var (preceding, options) = (ancestors.Select(one => one.Yaml), new CallOptions(cancellationToken: cancel));
        return declared.Written switch
        {
            LabSettings settings => OfLabAsync(client, declared, settings, options),
            Instrument instrument => OfInstrumentAsync(client, declared, instrument, options),
            MethodDefinition => OfMethodAsync(client, declared, preceding, options),
            _ => OfSpecificationAsync(client, declared, preceding, options),
        };
    }

    private static async Task<Change> OfLabAsync(
        CongenerClient client, Declaration declared, LabSettings settings, CallOptions options)
    {
        var after = await client.Lab.ChangeLabSettingsAsync(new() { Settings = settings, ValidateOnly = true }, options);
        var before = await client.Lab.GetLabSettingsAsync(new(), options);
        return Of(declared, after.Changed, before.Revision > 0 ? before.Settings : null, after.Settings, reason =>
            client.Lab.ChangeLabSettingsAsync(new() { Settings = settings, Reason = reason }, options).ResponseAsync);
    }

    private static async Task<Change> OfInstrumentAsync(
        CongenerClient client, Declaration declared, Instrument instrument, CallOptions options)
    {
        var after = await client.Instruments.SaveInstrumentAsync(new() { Instrument = instrument, ValidateOnly = true }, options);
        var before = await FindAsync(client.Instruments.GetInstrumentAsync(new() { Name = instrument.Name }, options));
        return Of(declared, after.Changed, before?.Instrument, after.Instrument, reason => client.Instruments
            .SaveInstrumentAsync(new() { Instrument = instrument, Reason = reason, Etag = before?.Etag ?? "" }, options)
                .ResponseAsync);
    }

    private static async Task<Change> OfMethodAsync(
        CongenerClient client, Declaration declared, IEnumerable<string> preceding, CallOptions options)
    {
        var request = new SaveMethodRequest { Yaml = declared.Yaml, File = declared.Start.File };
        var after =
            await client.Methods.SaveMethodAsync(new(request) { ValidateOnly = true, PrecedingYaml = { preceding } }, options);
        var before =
            await FindAsync(client.Methods.GetMethodAsync(new() { Method = new() { Name = after.Method.Name } }, options));
        return Of(declared, after.Changed, before?.Method, after.Method, reason =>
            client.Methods.SaveMethodAsync(new(request) { Reason = reason }, options).ResponseAsync);
    }

    private static async Task<Change> OfSpecificationAsync(
        CongenerClient client, Declaration declared, IEnumerable<string> preceding, CallOptions options)
    {
        var service = client.Specifications;
        var request = new SaveSpecificationRequest { Yaml = declared.Yaml, File = declared.Start.File };
        var after =
            await service.SaveSpecificationAsync(new(request) { ValidateOnly = true, PrecedingYaml = { preceding } }, options);
        var before = await FindAsync(service.GetSpecificationAsync(new() { Name = after.Specification.Name }, options));
        return Of(declared, after.Changed, before?.Specification, after.Specification, reason =>
            service.SaveSpecificationAsync(new(request) { Reason = reason }, options).ResponseAsync);
    }

    private static Change Of(Declaration declared, bool changed, IMessage? before, IMessage after, Func<string, Task> make) =>
        !changed ? new(declared, Effect.Unchanged, [], _ => Task.CompletedTask)
        : before is null ? new(declared, Effect.Create, [], make)
        : new(declared, Effect.Update, Differences(before, after), make);

    private static List<string> Differences(IMessage before, IMessage after) =>
    [
        .. after.Descriptor.Fields.InDeclarationOrder()
            .Where(field => field.Name is not ("revision" or "built_in"))
            .Where(field => !Equals(field.Accessor.GetValue(before), field.Accessor.GetValue(after))
                || (field.HasPresence && field.Accessor.HasValue(before) != field.Accessor.HasValue(after)))
            .Select(field => field.Name),
    ];

    // An unknown method is a fault of the choice, where an unknown instrument is not found.
    private static async Task<T?> FindAsync<T>(AsyncUnaryCall<T> call)
        where T : class
    {
        try
        {
            return await call;
        }
        catch (RpcException error) when (error.StatusCode is StatusCode.NotFound or StatusCode.InvalidArgument)
        {
            return null;
        }
    }
}
