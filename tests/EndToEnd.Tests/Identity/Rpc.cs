using Congener.Common.V1;
using Congener.Sdk;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Grpc.Reflection.V1Alpha;

namespace Congener.EndToEnd.Tests.Identity;

/// <param name="Bytes">Every message of the response, then the trailers.</param>
internal sealed record Answer(StatusCode Code, string Detail, byte[] Bytes);

/// <summary>An RPC as the server's reflection describes it, callable with no generated client.</summary>
internal sealed record Rpc(string Service, MethodDescriptorProto Method)
{
    private static readonly Marshaller<byte[]> Raw = Marshallers.Create(bytes => bytes, bytes => bytes);

    // A live view never ends by itself.
    private static readonly TimeSpan StreamPatience = TimeSpan.FromSeconds(2);

    public Access? Access => Method.Options?.GetExtension(AccessExtensions.Access);

    /// <summary>Null for an RPC of another project's contract.</summary>
    public MessageDescriptor? Request =>
        Contract.Rpcs.FirstOrDefault(rpc => rpc.Service.FullName == Service && rpc.Name == Method.Name)?.InputType;

    /// <summary>All that the server has, but health.</summary>
    public static async Task<List<Rpc>> ServedAsync(CongenerClient client)
    {
        var parser = FileDescriptorProto.Parser.WithExtensionRegistry([AccessExtensions.Access]);
        using var call = new ServerReflection.ServerReflectionClient(client.Invoker)
            .ServerReflectionInfo(cancellationToken: TestLab.Cancel);
        var served = new List<Rpc>();
        var services = (await AskAsync(new() { ListServices = "*" })).ListServicesResponse.Service;
        foreach (var service in services.Select(listed => listed.Name))
        {
            var files = (await AskAsync(new() { FileContainingSymbol = service })).FileDescriptorResponse.FileDescriptorProto;
            served.AddRange(files.Select(parser.ParseFrom)
                .SelectMany(file => file.Service.Where(declared => $"{file.Package}.{declared.Name}" == service))
                .SelectMany(declared => declared.Method).Select(method => new Rpc(service, method)));
        }

        await call.RequestStream.CompleteAsync();
        Assert.False(await call.ResponseStream.MoveNext(TestLab.Cancel));
        return served.FindAll(rpc => rpc.Service != "grpc.health.v1.Health");

        async Task<ServerReflectionResponse> AskAsync(ServerReflectionRequest request)
        {
            await call.RequestStream.WriteAsync(request, TestLab.Cancel);
            Assert.True(await call.ResponseStream.MoveNext(TestLab.Cancel));
            return call.ResponseStream.Current;
        }
    }

    /// <summary>Sends one request. On the wire that is a call of any of the four kinds.</summary>
    /// <param name="mayBeEndless">Whether the call may be admitted, so that a stream has to be cut short.</param>
    public async Task<Answer> CallAsync(CongenerClient client, IMessage? request = null, bool mayBeEndless = false)
    {
        var patience = mayBeEndless && Method.ServerStreaming ? StreamPatience : TimeSpan.FromMinutes(2);
        using var call = client.Invoker.AsyncServerStreamingCall(
            new Method<byte[], byte[]>(MethodType.ServerStreaming, Service, Method.Name, Raw, Raw),
            null,
            new CallOptions(deadline: DateTime.UtcNow + patience, cancellationToken: TestLab.Cancel),
            request?.ToByteArray() ?? []);
        var bytes = new List<byte>();
        try
        {
            await foreach (var message in call.ResponseStream.ReadAllAsync(TestLab.Cancel))
            {
                bytes.AddRange(message);
            }

            return new Answer(StatusCode.OK, "", [.. bytes]);
        }
        catch (RpcException error)
        {
            return new Answer(
                error.StatusCode, error.Status.Detail, [.. bytes, .. error.Trailers.SelectMany(entry => entry.ValueBytes)]);
        }
    }

    public override string ToString() => $"{Service}/{Method.Name}";
}
