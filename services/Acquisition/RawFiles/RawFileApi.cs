using Congener.Acquisition.V1;
using Congener.Metrology;
using Congener.Platform.Identity;
using Google.Protobuf;
using Grpc.Core;

namespace Congener.Acquisition.RawFiles;

public sealed class RawFileApi(RawFileRecords files) : RawFileService.RawFileServiceBase
{
    public override async Task<UploadRawFileResponse> UploadRawFile(UploadRawFileRequest request, ServerCallContext context)
    {
        var file = await files.KeepAsync(
            Caller.Of(context), request.Name, request.Content.ToByteArray(), context.CancellationToken);
        return new() { File = file };
    }

    public override async Task<DownloadRawFileResponse> DownloadRawFile(DownloadRawFileRequest request, ServerCallContext context)
    {
        var content = await files.ReadAsync(Caller.Of(context).Lab, request.Sha256, context.CancellationToken);
        return new() { Content = UnsafeByteOperations.UnsafeWrap(content) };
    }

    public override async Task<GetSignalResponse> GetSignal(GetSignalRequest request, ServerCallContext context)
    {
        var file = request.Run?.File ?? throw new BadInputException("The run names no file.");
        var bytes = await files.ReadAsync(Caller.Of(context).Lab, file.Sha256, context.CancellationToken);
        return RunSignal.Of(request.Run, bytes);
    }
}
