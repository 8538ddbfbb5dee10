using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace EnsembleCluster.Benchmarks;

/// <summary>
/// The processor time of <c>ensemble run</c> with all telemetry on, against none. The two run side by side
/// on one worker each, so that whatever else the machine does slows both alike. A first, shorter pair gives the cost
/// of starting: it lasts until the code that serves the dashboard has been compiled for the last time.
/// </summary>
internal sealed class TelemetryBenchmark : IBenchmark
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    public string Name => "telemetry";

    public void Run(Bench bench)
    {
        Bench.Execute(Path.Combine(bench.Root, "scripts", "ensemble"), ["--version"]);
        using var collector = new HttpListener { Prefixes = { $"http://127.0.0.1:{FreePort()}/" } };
        collector.Start();
        _ = Task.Run(async () =>
        {
            while (collector.IsListening)
            {
                var export = await collector.GetContextAsync();
                await export.Request.InputStream.CopyToAsync(Stream.Null);
                export.Response.Close();
            }
        });

        Console.WriteLine(
            "On: OTLP for all three signals, /metrics every 10 s, and a dashboard open. Processor seconds.");
        Console.WriteLine($"{"study",-12} {"at first: off",13} {"on",6} {"the rest: off",15} {"on",7} {"cost",7}");
        foreach (var (study, few, many) in ((string, int, int)[])
            [("persistence", 50, 100), ("modules", 150_000, 150_000)])
        {
            var start = Pair(bench, collector.Prefixes.Single(), study, $"replicates={few}");
            var whole = Pair(bench, collector.Prefixes.Single(), study, $"replicates={few + bench.Scaled(many)}");
            var (off, on) = (whole.Off - start.Off, whole.On - start.On);
            Console.WriteLine(
                $"{study,-12} {start.Off,13:F2} {start.On,6:F2} {off,15:F2} {on,7:F2} {(on / off) - 1,7:P1}");
        }
    }

    private static (double Off, double On) Pair(Bench bench, string collector, string study, string set)
    {
        ProcessStartInfo Command(params string[] more) => new(
            Path.Combine(bench.Root, "scripts", "ensemble"),
            ["run", study, "--set", set, "--workers", "1", "--out",
                Path.Combine(bench.Scratch, Path.GetRandomFileName()), .. more])
        { RedirectStandardOutput = true, RedirectStandardError = true };

        var port = FreePort();
        var watched = Command("--http-port", $"{port}");
        watched.Environment["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector;
        watched.Environment["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
        var plain = Command();
        plain.Environment["OTEL_SDK_DISABLED"] = "true";
        var (off, on) = (SecondsAsync(plain), SecondsAsync(watched));
        var answers = WatchAsync(new($"http://127.0.0.1:{port}/"), on).GetAwaiter().GetResult();
        return answers > 0
            ? (off.GetAwaiter().GetResult(), on.GetAwaiter().GetResult())
            : throw new InvalidOperationException("the dashboard never answered.");
    }

    private static async Task<int> WatchAsync(Uri dashboard, Task run)
    {
        var answers = 0;
        while (!run.IsCompleted)
        {
            try
            {
                await Http.GetByteArrayAsync(new Uri(dashboard, answers % 10 == 0 ? "metrics" : "api/overview"));
                answers++;
                await Task.Delay(1000);
            }
            catch (HttpRequestException)
            {
                await Task.Delay(100);
            }
        }

        return answers;
    }

    // A process's time can't be read once it has gone, so this keeps the last reading.
    private static async Task<double> SecondsAsync(ProcessStartInfo command)
    {
        using var process = Process.Start(command)!;
        var said = Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        var seconds = 0.0;
        try
        {
            while (!process.HasExited)
            {
                seconds = process.TotalProcessorTime.TotalSeconds;
                await Task.Delay(20);
            }
        }
        catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            await process.WaitForExitAsync();
        }

        return process.ExitCode == 0 ? seconds : throw new InvalidOperationException(string.Concat(await said));
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
