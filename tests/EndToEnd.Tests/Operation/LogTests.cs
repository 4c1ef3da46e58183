using Congener.Platform.Hosting;
using Serilog.Events;

namespace Congener.EndToEnd.Tests.Operation;

public class LogTests
{
    [Theory]
    [InlineData("Marten.Events.Daemon.Coordination.ProjectionCoordinator", true, true)]
    [InlineData("JasperFx.Events.Daemon.SubscriptionAgent", true, true)]
    [InlineData("Marten.Events.Daemon.Coordination.ProjectionCoordinator", false, false)]
    [InlineData("Congener.Platform.Steps.StepRunner", true, false)]
    public void Only_martens_cancelled_work_is_kept_out_of_the_log(string source, bool cancelled, bool keptOut)
    {
        var entry = new LogEvent(
            DateTimeOffset.UnixEpoch, LogEventLevel.Error, cancelled ? new TaskCanceledException() : new IOException(),
            MessageTemplate.Empty, [new("SourceContext", new ScalarValue(source))]);

        Assert.Equal(keptOut, HostLog.IsCutShort(entry));
    }
}
