using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Central.V1;
using Congener.Compliance.V1;
using Congener.Integration.V1;
using Congener.Quantitation.V1;
using Grpc.Core;
using Grpc.Core.Interceptors;

namespace Congener.Sdk;

/// <summary>The gRPC clients of every service, over shared connections. Safe to use from several threads.</summary>
public sealed class CongenerClient : IDisposable
{
    /// <summary>Room for the largest raw file or signal, and its envelope.</summary>
    internal const int LargestMessageBytes = 96 << 20;

    private readonly ServiceChannels channels;
    private readonly bool ownsChannels;

    /// <param name="server">
    /// One address that serves everything, or a list such as "acquisition=http://a:5101,calibration=http://c:5103",
    /// in which an entry without a name serves the rest.
    /// </param>
    /// <param name="identity">Without one, only health answers.</param>
    /// <param name="trust">For a server whose certificate is from the lab's own CA.</param>
    /// <param name="policy">Deadlines and retries, in place of the usual ones.</param>
    public CongenerClient(string server, CongenerIdentity? identity = null, ServerTrust? trust = null, CallPolicy? policy = null)
        : this(new ServiceChannels(server, trust), identity, policy ?? new CallPolicy()) => ownsChannels = true;

    private CongenerClient(ServiceChannels channels, CongenerIdentity? identity, CallPolicy policy)
    {
        (this.channels, Policy) = (channels, policy);
        Invoker = channels.Intercept(headers =>
        {
            // A copy, because the caller may use the same headers again, as someone else.
            Metadata sent = [.. headers];
            if (identity is not null)
            {
                sent.Add("authorization", $"Bearer {identity.Credential()}");
            }

            return sent;
        }).Intercept(new Retries(policy));
    }

    public CallPolicy Policy { get; }

    /// <summary>For any generated client.</summary>
    public CallInvoker Invoker { get; }

    public UserService.UserServiceClient Users => new(Invoker);

    public BatchService.BatchServiceClient Batches => new(Invoker);

    public RawFileService.RawFileServiceClient RawFiles => new(Invoker);

    public InstrumentService.InstrumentServiceClient Instruments => new(Invoker);

    public LinkService.LinkServiceClient Links => new(Invoker);

    public SequenceService.SequenceServiceClient Sequences => new(Invoker);

    public InboxService.InboxServiceClient Inbox => new(Invoker);

    public PeakService.PeakServiceClient Peaks => new(Invoker);

    public MethodService.MethodServiceClient Methods => new(Invoker);

    public CalibrationService.CalibrationServiceClient Calibrations => new(Invoker);

    public StandardService.StandardServiceClient Standards => new(Invoker);

    public QuantitationService.QuantitationServiceClient Determinations => new(Invoker);

    public LabService.LabServiceClient Lab => new(Invoker);

    public ReportService.ReportServiceClient Reports => new(Invoker);

    public SignOffService.SignOffServiceClient SignOffs => new(Invoker);

    public AuditService.AuditServiceClient Audit => new(Invoker);

    public AnalysisService.AnalysisServiceClient Analyses => new(Invoker);

    public FeedService.FeedServiceClient Feed => new(Invoker);

    public ValidationService.ValidationServiceClient Validations => new(Invoker);

    public QualityService.QualityServiceClient Quality => new(Invoker);

    public UncertaintyService.UncertaintyServiceClient Uncertainties => new(Invoker);

    public DetectorService.DetectorServiceClient Detectors => new(Invoker);

    public SpecificationService.SpecificationServiceClient Specifications => new(Invoker);

    public MemberService.MemberServiceClient Members => new(Invoker);

    public DeliveryService.DeliveryServiceClient Deliveries => new(Invoker);

    public OverviewService.OverviewServiceClient Overview => new(Invoker);

    public RoundService.RoundServiceClient Rounds => new(Invoker);

    /// <summary>Another identity on the same connections. It lasts as long as this client.</summary>
    public CongenerClient As(CongenerIdentity identity) => new(channels, identity, Policy);

    public void Dispose()
    {
        if (ownsChannels)
        {
            channels.Dispose();
        }
    }
}
