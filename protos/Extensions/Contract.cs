using Google.Protobuf.Reflection;

namespace Congener.Common.V1;

/// <summary>What the protos declare.</summary>
internal static class Contract
{
    public static IReadOnlyList<MethodDescriptor> Rpcs { get; } =
    [
        .. typeof(Contract).Assembly.GetExportedTypes()
            .Where(type => type.IsAbstract && type.IsSealed)
            .Select(type => type.GetProperty("Descriptor")?.GetValue(null))
            .OfType<ServiceDescriptor>()
            .SelectMany(service => service.Methods),
    ];

    /// <summary>As gRPC calls it, such as "/congener.acquisition.v1.BatchService/GetBatch".</summary>
    public static string PathOf(MethodDescriptor rpc) => $"/{rpc.Service.FullName}/{rpc.Name}";
}
