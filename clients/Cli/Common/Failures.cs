using Congener.Agent.Devices;
using Congener.Metrology;
using Congener.PrivatePostgres;
using Congener.Sdk;
using Grpc.Core;

namespace Congener.Cli.Common;

/// <summary>Turns whatever stopped a verb into its causes and an exit status, with no stack trace.</summary>
internal static class Failures
{
    public static ExitStatus Report(Exception error, Call call)
    {
        var (status, lines) = Explain(error, call);
        foreach (var line in lines)
        {
            call.Say(line);
        }

        return status;
    }

    private static (ExitStatus, IEnumerable<string>) Explain(Exception error, Call call) => error switch
    {
        OperationCanceledException or RpcException when call.Cancel.IsCancellationRequested =>
            (ExitStatus.Interrupted, ["Interrupted. What was already stored is kept."]),
        RefusedException refused => (ExitStatus.BadInput, refused.Faults.Select(fault => fault.Describe())),
        BadInputException or UriFormatException or IOException or UnauthorizedAccessException =>
            (ExitStatus.BadInput, [error.Message]),
        RpcException failed when IsCallersFault(failed.StatusCode) =>
            (ExitStatus.BadInput, RefusedException.FaultsOf(failed).Select(fault => fault.Describe())),
        RpcException { StatusCode: StatusCode.DeadlineExceeded } =>
            (ExitStatus.Unavailable, [$"{call.Server ?? "The service"} did not answer in time."]),
        RpcException failed =>
            (ExitStatus.Unavailable, [$"{call.Server ?? "The service"} is unavailable: {Cause(failed.Status)}"]),
        StoreUnavailableException or DeviceException or System.Data.Common.DbException =>
            (ExitStatus.Unavailable, [error.Message]),
        _ => (ExitStatus.Unavailable, [$"Congener failed ({error.GetType().Name}): {error.Message}"]),
    };

    private static string Cause(Status status) => status.DebugException?.GetBaseException().Message ?? status.Detail;

    private static bool IsCallersFault(StatusCode code) => code is StatusCode.InvalidArgument or StatusCode.NotFound
        or StatusCode.FailedPrecondition or StatusCode.Aborted or StatusCode.AlreadyExists or StatusCode.OutOfRange
        or StatusCode.Unauthenticated or StatusCode.PermissionDenied;
}
