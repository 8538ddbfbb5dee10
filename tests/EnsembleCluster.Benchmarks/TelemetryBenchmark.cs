using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace EnsembleCluster.Benchmarks;

/// <summary>
/// The processor time of <c>ensemble run</c> with all telemetry on, against none, side by side on one worker each.
/// The worker's arithmetic is the same in both, so each process is measured against its own worker, which cancels
/// the drift in the machine's speed. A first, shorter pair lasts until the dashboard's code is fully compiled.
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

        Console.WriteLine("On: OTLP for all three signals, /metrics every 10 s, and a dashboard open.");
        Console.WriteLine("Processor seconds for each second of the worker's.");
        Console.WriteLine($"{"study",-12} {"stretch",-8} {"worker's s",10} {"off",7} {"on",7} {"cost",7}");
        foreach (var (study, few, many) in ((string, int, int)[])
            [("persistence", 50, 100), ("modules", 100_000, 150_000)])
        {
            var start = Pair(bench, collector.Prefixes.Single(), study, $"replicates={few}");
            var whole = Pair(bench, collector.Prefixes.Single(), study, $"replicates={few + bench.Scaled(many)}");
            Print(study, "first", start.Off, start.On);
            Print(study, "then", whole.Off.Less(start.Off), whole.On.Less(start.On));
        }
    }

    private static void Print(string study, string stretch, Spent off, Spent on) => Console.WriteLine(
        $"{study,-12} {stretch,-8} {off.Worker,10:F1} {off.Ratio,7:F3} {on.Ratio,7:F3} "
        + $"{(on.Ratio / off.Ratio) - 1,7:P1}");

    private static (Spent Off, Spent On) Pair(Bench bench, string collector, string study, string set)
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
        var (off, on) = (SpentAsync(plain), SpentAsync(watched));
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
    private static async Task<Spent> SpentAsync(ProcessStartInfo command)
    {
        using var process = Process.Start(command)!;
        var said = Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        var spent = default(Spent);
        try
        {
            while (!process.HasExited)
            {
                process.Refresh();
                var busiest = process.Threads.Cast<ProcessThread>().Select(SecondsOf).Append(spent.Worker).Max();
                spent = new(process.TotalProcessorTime.TotalSeconds, busiest);
                await Task.Delay(100);
            }
        }
        catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            await process.WaitForExitAsync();
        }

        return process.ExitCode == 0 ? spent : throw new InvalidOperationException(string.Concat(await said));
    }

    private static double SecondsOf(ProcessThread thread)
    {
        try
        {
            return thread.TotalProcessorTime.TotalSeconds;
        }
        catch (InvalidOperationException)
        {
            // The thread has ended since it was listed.
            return 0;
        }
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private readonly record struct Spent(double Total, double Worker)
    {
        public double Ratio => Total / Worker;

        public Spent Less(Spent other) => new(Total - other.Total, Worker - other.Worker);
    }
}
