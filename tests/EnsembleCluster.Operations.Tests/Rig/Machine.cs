using System.Diagnostics;

namespace EnsembleCluster.Operations.Tests.Rig;

/// <summary>Runs programs and asks servers, on the machine that the tests run on.</summary>
internal static class Machine
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static HttpClient Http { get; } = new(new SocketsHttpHandler
    {
        UseProxy = false,
        UseCookies = false,
        AllowAutoRedirect = false,
    });

    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    /// <summary>Runs a command in the checkout, which must succeed, and gives its output.</summary>
    public static async Task<string> RunAsync(IReadOnlyList<string> command, params (string, string)[] environment)
    {
        using var process = new ConsoleProcess(Repository.Root, command, environment);
        var ended = await process.EndAsync();
        return (ended with { Errors = ended.Output + ended.Errors }).With(0).Output;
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
