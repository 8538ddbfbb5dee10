namespace EnsembleCluster.Testing;

/// <summary>The Azure Storage emulator, as <c>scripts/test-servers</c> installs it.</summary>
internal sealed class Azurite : StoreServer
{
    private readonly (int Blob, int Queue, int Table) ports = (Ports.Free(), Ports.Free(), Ports.Free());

    public override string Address =>
        $"azure:DefaultEndpointsProtocol=http;AccountName=ensemble;AccountKey={Secret};" +
        $"BlobEndpoint=http://127.0.0.1:{ports.Blob}/ensemble;TableEndpoint=http://127.0.0.1:{ports.Table}/ensemble";

    public override Task StartAsync()
    {
        var program = Repository.PathTo("artifacts/servers/node_modules/.bin/azurite");
        Repository.Require(File.Exists(program), "Azurite is not installed. scripts/test-servers installs it.");
        return StartAsync(
            [
                program, "--location", Folder.Root, "--silent", "--disableTelemetry", "--skipApiVersionCheck",
                "--blobHost", "127.0.0.1", "--queueHost", "127.0.0.1", "--tableHost", "127.0.0.1",
                "--blobPort", $"{ports.Blob}", "--queuePort", $"{ports.Queue}", "--tablePort", $"{ports.Table}",
            ],
            "Table service is successfully listening",
            ("AZURITE_ACCOUNTS", $"ensemble:{Secret}"));
    }

    /// <summary>Freezes it, so that calls hang and then arrive late. A kill would lose its last few seconds.</summary>
    public override async Task InterruptAsync(Func<Task> meanwhile)
    {
        Process.Signal("STOP");
        await meanwhile();
        Process.Signal("CONT");
    }
}
