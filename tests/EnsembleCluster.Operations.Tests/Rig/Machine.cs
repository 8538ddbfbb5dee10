using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace EnsembleCluster.Operations.Tests.Rig;

/// <summary>The programs and ports of the machine that the tests run on.</summary>
internal static class Machine
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    // Below the range from which outgoing connections take their ports, so none is taken before its server starts.
    private static int lastPort = Random.Shared.Next(14_000, 19_000);

    public static HttpClient Http { get; } = new(new SocketsHttpHandler
    {
        UseProxy = false,
        UseCookies = false,
        AllowAutoRedirect = false,
    });

    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    /// <summary>The program's name, once it is known to be on the PATH.</summary>
    public static string Program(string name)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        Repository.Require(folders.Any(folder => File.Exists(Path.Join(folder, name))), $"{name} is not on the PATH.");
        return name;
    }

    /// <summary>Runs a command in the checkout, which must succeed, and gives its output.</summary>
    public static async Task<string> RunAsync(IReadOnlyList<string> command, params (string, string)[] environment)
    {
        using var process = new ConsoleProcess(Repository.Root, command, environment);
        var ended = await process.EndAsync();
        return (ended with { Errors = ended.Output + ended.Errors }).With(0).Output;
    }

    public static int FreePort()
    {
        while (true)
        {
            using var listener = new TcpListener(IPAddress.Loopback, Interlocked.Increment(ref lastPort));
            try
            {
                listener.Start();
                return ((IPEndPoint)listener.LocalEndpoint).Port;
            }
            catch (SocketException)
            {
                // Taken: try the next.
            }
        }
    }

    public static async Task UntilAsync(Func<Task<bool>> condition, Func<string> failure)
    {
        for (var clock = Stopwatch.StartNew(); !await condition(); await Task.Delay(250, Cancellation))
        {
            Assert.True(clock.Elapsed < Patience, failure());
        }
    }

    public static async Task<HttpResponseMessage> GetAsync(Uri address, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, address);
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        return await Http.SendAsync(request, Cancellation);
    }

    public static async Task<string> ReadAsync(Uri address, params (string Name, string Value)[] headers)
    {
        using var response = await GetAsync(address, headers);
        return await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync(Cancellation);
    }

    /// <summary>The status of a GET, or 0 if nothing listens there.</summary>
    public static async Task<int> StatusAsync(Uri address, params (string Name, string Value)[] headers)
    {
        try
        {
            using var response = await GetAsync(address, headers);
            return (int)response.StatusCode;
        }
        catch (HttpRequestException)
        {
            return 0;
        }
    }

    public static (string, string) Bearer(string token) => ("Authorization", $"Bearer {token}");
}
