using System.Net;
using EnsembleCluster.Formats;
using EnsembleCluster.Grains.Storage;
using EnsembleCluster.Silo.Security;
using Microsoft.Extensions.Hosting;
using StackExchange.Redis;

namespace EnsembleCluster.Silo.Stores;

internal sealed class RedisStore : ClusterStore
{
    private readonly ConfigurationOptions options;
    private ConnectionMultiplexer? connection;

    /// <param name="text">
    /// <c>HOST:PORT</c>, then any of StackExchange.Redis's options: <c>,password=...,ssl=true</c>.
    /// </param>
    public RedisStore(string text)
    {
        options = TryParse(text) ?? throw new BadInputException(
            "A Redis store is redis:HOST:PORT, and after it if need be ,user=NAME ,password=SECRET and ,ssl=true. " +
            "It is not a URL, and the password can hold no comma.");
        options.AbortOnConnectFail = true;
        options.ConnectRetry = 1;
        options.ReconnectRetryPolicy = new LinearRetry(1_000);
        options.BacklogPolicy = BacklogPolicy.FailFast;
        options.AsyncTimeout = 30_000;
        options.IncludeDetailInExceptions = false;
        Secrets = new([options.Password]);
        Description = $"Redis at {EndPointCollection.ToString(options.EndPoints[0])}";
    }

    public override Secrets Secrets { get; }

    public override string Description { get; }

    public override void AddTo(ISiloBuilder silo, string cluster)
    {
        var shared = Task.FromResult<(IConnectionMultiplexer, bool IsShared)>((connection!, true));
        silo.UseRedisClustering(
            redis => (redis.ConfigurationOptions, redis.CreateMultiplexer) = (options, _ => shared));
        silo.UseRedisReminderService(
            redis => (redis.ConfigurationOptions, redis.CreateMultiplexer) = (options, _ => shared));
        silo.AddRedisGrainStorage(RecordStore.Provider, redis =>
        {
            (redis.ConfigurationOptions, redis.CreateMultiplexer) = (options, _ => shared);
            redis.GrainStorageSerializer = RecordBytes.Serializer;
            redis.DeleteStateOnClear = true;
        });
    }

    protected override async Task OpenAsync(string cluster, CancellationToken cancellation)
    {
        connection = await ConnectionMultiplexer.ConnectAsync(options);
        await connection.GetDatabase().PingAsync();
        try
        {
            var info = await connection.GetDatabase().ScriptEvaluateAsync("return redis.call('INFO', 'persistence')");
            if (info.ToString().Contains("aof_enabled:0", StringComparison.Ordinal))
            {
                Warning = "Redis has its append-only file off, so a restart of it loses results. Set appendonly yes.";
            }
        }
        catch (RedisServerException)
        {
            // A hosted Redis may keep its settings to itself.
        }
    }

    protected override string Explain(Exception error) => error switch
    {
        RedisConnectionException { FailureType: ConnectionFailureType.AuthenticationFailure } =>
            "It wants a password, or refused this one",
        RedisConnectionException => "It does not answer",
        _ => base.Explain(error),
    };

    private static ConfigurationOptions? TryParse(string text)
    {
        try
        {
            // One host only, or the tail of a password with a comma in it would be taken for another and be shown.
            var parsed = ConfigurationOptions.Parse(text);
            return parsed.EndPoints is [var only] &&
                (only is not DnsEndPoint name || Uri.CheckHostName(name.Host) != UriHostNameType.Unknown)
                    ? parsed
                    : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
