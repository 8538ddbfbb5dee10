using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry;
using OpenTelemetry.Metrics;

namespace EnsembleCluster.Silo.Telemetry;

/// <summary>Serves <c>/metrics</c> from a provider of its own, so that it stays on when OTLP metrics are off.</summary>
internal sealed class PrometheusEndpoint : IDisposable
{
    private readonly MeterProvider provider = Sdk.CreateMeterProviderBuilder()
        .AddMeter(Meters.Names)
        .AddPrometheusExporter(options => (options.ScopeInfoEnabled, options.TargetInfoEnabled) = (false, false))
        .Build();

    public static void Map(WebApplication app)
    {
        var provider = app.Services.GetRequiredService<PrometheusEndpoint>().provider;
        app.MapPrometheusScrapingEndpoint("/metrics", provider, null, null);
    }

    public void Dispose() => provider.Dispose();
}
