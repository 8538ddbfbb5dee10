namespace EnsembleCluster.Cli.Tests.Data;

public sealed class DataFetchTests : IDisposable
{
    private const string Web = "data/caribbean2005/marine_food_web_pnas_102_15_5443_01562.txt";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_Caribbean_web_arrives_in_the_default_folder_with_its_credit()
    {
        var published = File.ReadAllBytes(Repository.Shared(Web));
        using var server = new FileServer(_ => published);
        var ended = await ConsoleProcess.RunAsync(
            folder.Root, "data", "fetch", "caribbean2005", "--mirror", $"{server.Address}");
        Assert.Contains("Bascompte", ended.With(0).Output);
        Assert.Equal(published, File.ReadAllBytes(folder.PathTo(Web)));
    }

    [Fact]
    public async Task A_download_with_the_wrong_checksum_fails_and_leaves_nothing()
    {
        using var server = new FileServer(_ => "<html>Sign in to this network</html>"u8.ToArray());
        var ended = await ConsoleProcess.RunAsync(
            folder.Root, "data", "fetch", "caribbean2005", "--to", "here", "--mirror", $"{server.Address}");
        Assert.Contains("SHA-256", ended.With(1).Errors);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }

    [Fact]
    public async Task An_unknown_name_is_answered_with_the_known_ones() => Assert.Contains(
        "'caribbean2005'", (await ConsoleProcess.RunAsync(folder.Root, "data", "fetch", "atlantis")).With(2).Errors);
}
