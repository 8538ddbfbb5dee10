using System.Collections.Concurrent;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace EnsembleCluster.Operations.Tests.Rig;

/// <param name="Source">The <c>service.instance.id</c> of the process that sent it.</param>
internal sealed record Span(string Trace, string Id, string Parent, string Name, string Source);

/// <summary>Takes OTLP on loopback, over gRPC or HTTP, and keeps all of it.</summary>
internal sealed class OtlpReceiver(WebApplication app) : IAsyncDisposable
{
    private readonly ConcurrentQueue<(string Path, Protobuf Request)> received = [];

    public string Address => app.Urls.Single();

    public List<Span> Spans =>
    [
        .. Resources("trace").SelectMany(resource => resource.All(2, 2).Select(span => new Span(
            span[1].Hex, span[2].Hex, span[4].Hex, span[5].Text, Attribute(resource, "service.instance.id")))),
    ];

    public List<string> Metrics =>
        [.. Resources("metrics").SelectMany(one => one.All(2, 2, 1)).Select(name => name.Text)];

    /// <summary>Each record's text, and the names of its fields.</summary>
    public List<(string Body, string[] Fields)> Logs =>
    [
        .. Resources("logs").SelectMany(one => one.All(2, 2))
            .Select(log => (log[5][1].Text, log.All(6, 1).Select(key => key.Text).ToArray())),
    ];

    public HashSet<string> Services => [.. Resources("").Select(resource => Attribute(resource, "service.name"))];

    public static async Task<OtlpReceiver> StartAsync(bool grpc)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(server => server.Listen(
            IPAddress.Loopback, 0, listener => listener.Protocols = grpc ? HttpProtocols.Http2 : HttpProtocols.Http1));
        var app = builder.Build();
        var receiver = new OtlpReceiver(app);
        app.Run(async context =>
        {
            using var body = new MemoryStream();
            await context.Request.Body.CopyToAsync(body);

            // gRPC puts a flag and a length before each message.
            receiver.received.Enqueue((context.Request.Path.Value!, new(body.ToArray()[(grpc ? 5 : 0)..])));
            context.Response.ContentType = context.Request.ContentType;
            if (grpc)
            {
                await context.Response.Body.WriteAsync(new byte[5]);
                context.Response.AppendTrailer("grpc-status", "0");
            }
        });
        await app.StartAsync();
        return receiver;
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private static string Attribute(Protobuf resource, string key) =>
        resource.All(1, 1).Single(attribute => attribute[1].Text == key)[2][1].Text;

    private IEnumerable<Protobuf> Resources(string signal) =>
        received.Where(one => one.Path.Contains(signal, StringComparison.Ordinal))
            .SelectMany(one => one.Request.All(1));
}
