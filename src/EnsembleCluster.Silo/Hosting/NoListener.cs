using System.Net;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.DependencyInjection;

namespace EnsembleCluster.Silo.Hosting;

/// <summary>
/// Stands in for Orleans' sockets in a silo that has no peers. With no port open, embedded runs cannot clash, and no
/// other user of the machine can reach one.
/// </summary>
internal sealed class NoListener : IConnectionListenerFactory, IConnectionListener
{
    private readonly TaskCompletionSource<ConnectionContext?> unbound = new();

    public EndPoint EndPoint { get; } = new IPEndPoint(IPAddress.None, 0);

    public static void ReplaceOrleansListeners(IServiceCollection services)
    {
        var keys = services
            .Where(service => service.IsKeyedService && service.ServiceType == typeof(IConnectionListenerFactory))
            .Select(service => service.ServiceKey).ToList();
        keys.ForEach(key => services.AddKeyedSingleton<IConnectionListenerFactory, NoListener>(key));
    }

    public ValueTask<IConnectionListener> BindAsync(EndPoint endpoint, CancellationToken cancellationToken) =>
        new(this);

    public ValueTask<ConnectionContext?> AcceptAsync(CancellationToken cancellationToken) => new(unbound.Task);

    public ValueTask UnbindAsync(CancellationToken cancellationToken) => DisposeAsync();

    public ValueTask DisposeAsync()
    {
        unbound.TrySetResult(null);
        return ValueTask.CompletedTask;
    }
}
