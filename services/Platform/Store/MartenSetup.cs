using JasperFx;
using JasperFx.Events;
using JasperFx.MultiTenancy;
using Marten;
using Npgsql;

namespace Congener.Platform.Store;

internal static class MartenSetup
{
    public static StoreOptions Options(NpgsqlDataSource database, TimeProvider clock)
    {
        var options = new StoreOptions { DatabaseSchemaName = StoreSchema.Name, AutoCreateSchemaObjects = AutoCreate.None };
        options.Connection(database);
        options.UseSystemTextJsonForSerialization(configure: json => json.Converters.Add(new ProtobufJsonConverter()));
        options.DisableNpgsqlLogging = true;

        // Otherwise a session without a lab would quietly write to a tenant of its own.
        options.Advanced.DefaultTenantUsageEnabled = false;
        options.Events.TenancyStyle = TenancyStyle.Conjoined;
        options.Events.StreamIdentity = StreamIdentity.AsString;
        options.Events.AppendMode = EventAppendMode.QuickWithServerTimestamps;
        options.Events.TimeProvider = clock;
        options.Events.MetadataConfig.UserNameEnabled = true;
        options.Events.MetadataConfig.CorrelationIdEnabled = true;
        foreach (var type in EventTypes.All)
        {
            options.Events.MapEventType(type.ClrType, type.FullName);
        }

        // A skipped event would be a result that never comes.
        options.Projections.Errors.SkipApplyErrors = false;
        options.Projections.Errors.SkipSerializationErrors = false;
        options.Projections.Errors.SkipUnknownEvents = false;
        options.Projections.LeadershipPollingTime = 500; // ms
        return options;
    }
}
