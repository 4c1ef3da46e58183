using System.Text.Json;
using Congener.Common.V1;
using Congener.Metrology;
using Congener.Platform.Store;
using Congener.Sdk;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Npgsql;
using Serilog;

namespace Congener.Platform.Hosting;

/// <summary>Turns exceptions into gRPC statuses that name the cause, and never show a stack trace.</summary>
internal sealed class ErrorInterceptor(ILogger log) : Interceptor
{
    // A status travels in a header, which clients cap at 8 KiB or so.
    private const int MostFaultBytes = 2000;

    public override async Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
    {
        try
        {
            NulCharacters.Refuse(request);
            return await continuation(request, context);
        }
        catch (Exception error) when (NeedsStatus(error, context))
        {
            throw ToStatus(error, context);
        }
    }

    public override async Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation)
    {
        try
        {
            NulCharacters.Refuse(request);
            await continuation(request, responseStream, context);
        }
        catch (Exception error) when (NeedsStatus(error, context))
        {
            throw ToStatus(error, context);
        }
    }

    public override async Task<TResponse> ClientStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream,
        ServerCallContext context,
        ClientStreamingServerMethod<TRequest, TResponse> continuation)
    {
        try
        {
            return await continuation(requestStream, context);
        }
        catch (Exception error) when (NeedsStatus(error, context))
        {
            throw ToStatus(error, context);
        }
    }

    public override async Task DuplexStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        DuplexStreamingServerMethod<TRequest, TResponse> continuation)
    {
        try
        {
            await continuation(requestStream, responseStream, context);
        }
        catch (Exception error) when (NeedsStatus(error, context))
        {
            throw ToStatus(error, context);
        }
    }

    private static bool NeedsStatus(Exception error, ServerCallContext context) =>
        error is not RpcException && !context.CancellationToken.IsCancellationRequested;

    private RpcException ToStatus(Exception error, ServerCallContext context)
    {
        switch (error)
        {
            case RefusedException refused:
                return Refusal(refused.Faults);
            case BadInputException:
                return Refusal([Fault.Of(error.Message)]);
            case NotFoundException:
                return Status(Code.NotFound, error.Message).ToRpcException();
            case NotAllowedException:
                return Status(Code.FailedPrecondition, error.Message).ToRpcException();
            case StreamChangedException:
                return Status(Code.Aborted, error.Message).ToRpcException();
            case var _ when error.GetBaseException() is PostgresException
            {
                SqlState: PostgresErrorCodes.CharacterNotInRepertoire or PostgresErrorCodes.UntranslatableCharacter,
            }:
                return Refusal([Fault.Of(NulCharacters.Cause)]);
            case var _ when Sql.IsOutage(error):
                log.Warning("{Method} found the store out of reach: {Cause}", context.Method, error.Message);
                return Status(Code.Unavailable, "The store is out of reach.").ToRpcException();
            default:
                log.Error(error, "{Method} failed", context.Method);
                return Status(Code.Internal, $"Congener failed ({error.GetType().Name}); the service's log has the cause.")
                    .ToRpcException();
        }
    }

    internal static RpcException Refusal(IReadOnlyList<Fault> faults)
    {
        var room = MostFaultBytes;
        var shown = faults.Select(Shortened).TakeWhile((fault, place) => (room -= fault.CalculateSize()) > 0 || place == 0)
            .ToList();
        var status = Status(Code.InvalidArgument, shown[0].Describe());
        status.Details.Add(Any.Pack(new Refusal { Faults = { shown }, MoreFaults = faults.Count - shown.Count }));
        return status.ToRpcException();
    }

    private static Fault Shortened(Fault fault) => new() { Source = fault.Source, Message = Shortened(fault.Message) };

    private static string Shortened(string text) => text.Length > 600 ? text[..600] + "..." : text;

    // Such as FAILED_PRECONDITION.
    private static string ReasonOf(Code code) => JsonNamingPolicy.SnakeCaseUpper.ConvertName(code.ToString());

    private static Google.Rpc.Status Status(Code code, string message) => new()
    {
        Code = (int)code,
        Message = Shortened(message),
        Details = { Any.Pack(new ErrorInfo { Domain = "congener", Reason = ReasonOf(code) }) },
    };
}
