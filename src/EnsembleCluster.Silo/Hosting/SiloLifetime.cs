using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace EnsembleCluster.Silo.Hosting;

/// <summary>
/// Starts and stops the silo apart from its host, which would start the web server last and stop it first.
/// </summary>
internal sealed class SiloLifetime(IEnumerable<IHostedService> parts)
{
    private readonly Stack<IHostedService> started = new();

    /// <summary>Takes the hosted services that were registered from this index on.</summary>
    public static void TakeOverHostedServices(IServiceCollection services, int from)
    {
        var taken = services.Skip(from).Where(service => service.ServiceType == typeof(IHostedService)).ToList();
        foreach (var service in taken)
        {
            services.Remove(service);
            services.Add(service.ImplementationFactory is { } factory
                ? ServiceDescriptor.KeyedSingleton(
                    typeof(IHostedService), nameof(SiloLifetime), (from, _) => factory(from))
                : ServiceDescriptor.KeyedSingleton(
                    typeof(IHostedService), nameof(SiloLifetime), service.ImplementationType!));
        }

        services.AddSingleton(
            provider => new SiloLifetime(provider.GetKeyedServices<IHostedService>(nameof(SiloLifetime))));
    }

    public async Task StartAsync(CancellationToken cancellation)
    {
        foreach (var part in parts)
        {
            started.Push(part);
            await part.StartAsync(cancellation);
        }
    }

    public async Task StopAsync(CancellationToken cancellation)
    {
        while (started.TryPop(out var part))
        {
            await part.StopAsync(cancellation);
        }
    }
}
