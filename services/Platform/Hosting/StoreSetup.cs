using Congener.Metrology;
using Congener.Platform.Steps;
using Congener.Platform.Store;
using JasperFx.Events.Daemon;
using Marten;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;

namespace Congener.Platform.Hosting;

/// <summary>Gives a host the store, its services' subscriptions and the hands that work off their steps.</summary>
internal static class StoreSetup
{
    public static void Add(IServiceCollection container, HostSettings settings, IReadOnlyList<ServiceModule> services)
    {
        container.AddSingleton(_ => OpenDatabase(settings.Store));
        container.AddMarten(provider =>
        {
            var options = MartenSetup.Options(provider.GetRequiredService<NpgsqlDataSource>(), settings.Clock);
            foreach (var service in services.Where(service => service.Triggers.Count > 0))
            {
                options.Events.Subscribe(new StepSubscription(service.Name, service.Triggers));
            }

            options.Projections.Wakeup = new SubscriptionWakeup(
                provider.GetRequiredService<Notifications>(),
                services.SelectMany(service => service.Triggers, (_, entry) => entry.Trigger));
            return options;
        }).AddAsyncDaemon(DaemonMode.HotCold);
        container.AddSingleton<StoreSchema>().AddSingleton<EventStore>().AddSingleton<ReadModels>().AddSingleton<Backlog>();
        container.AddSingleton<Notifications>().AddHostedService(provider => provider.GetRequiredService<Notifications>());
        container.AddSingleton<Journal>().AddHostedService<StepRunner>();
    }

    private static NpgsqlDataSource OpenDatabase(string connectionString)
    {
        try
        {
            var builder = new NpgsqlDataSourceBuilder(connectionString);

            // Six services with a few replicas each must fit into PostgreSQL's connections.
            if (!connectionString.Contains("pool size", StringComparison.OrdinalIgnoreCase))
            {
                builder.ConnectionStringBuilder.MaxPoolSize = 30;
            }

            // Parsing and planning the same few statements would take a third of PostgreSQL's time.
            builder.ConnectionStringBuilder.MaxAutoPrepare = 64;
            builder.ConnectionStringBuilder.NoResetOnClose = true;
            return builder.Build();
        }
        catch (ArgumentException error)
        {
            throw new BadInputException("The store's connection string cannot be read.", error);
        }
    }
}
