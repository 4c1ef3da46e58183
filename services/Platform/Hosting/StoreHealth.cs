using Congener.Platform.Store;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Npgsql;

namespace Congener.Platform.Hosting;

/// <summary>A service that cannot reach its store can do nothing.</summary>
internal sealed class StoreHealth(NpgsqlDataSource database) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        try
        {
            await database.QueryAsync("select 1 from congener.schema_state limit 1", [], row => row, cancellationToken);
            return HealthCheckResult.Healthy();
        }
        catch (NpgsqlException error)
        {
            return HealthCheckResult.Unhealthy(error.Message);
        }
    }
}
