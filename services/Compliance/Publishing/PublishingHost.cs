using Congener.Compliance.V1;
using Congener.Platform.Hosting;
using Congener.Platform.Steps;
using Microsoft.Extensions.DependencyInjection;

namespace Congener.Compliance.Publishing;

internal static class PublishingHost
{
    public static ServiceModule WithPublishing(this ServiceModule compliance) => compliance
        .ReadModel(PublishingRecords.Cursors)
        .When(settings => settings.Exchange.Publishes, module => module
            .With<PublishingRecords>()
            .With<CourierService>()
            .Step<PublishingStep>(Trigger.On<ResultApproved>(_ => PublishingStep.Unsent))
            .With(services => services.AddHostedService<PublishingWorker>()));
}
