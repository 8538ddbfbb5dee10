using EnsembleCluster.Formats.Ecopath;
using EnsembleCluster.Formats.Fetching;
using EnsembleCluster.Formats.Tables;

namespace EnsembleCluster.Formats.Tests.Fetching;

public class Jacquet2016Tests
{
    [Fact]
    public async Task The_R_files_become_the_tables_that_R_writes_with_the_papers_names()
    {
        var published = Repository.Shared("data/jacquet2016");
        using var folder = new TempFolder();
        using var server = new FileServer(path =>
            File.ReadAllBytes(Path.Join(published, "original", Path.GetFileName(path))));

        var written = await new Fetcher(server.Address, TimeSpan.FromMinutes(1))
            .FetchAsync(DataSets.Named("jacquet2016"), folder.Root, false, TestContext.Current.CancellationToken);

        Assert.Equal((2 * 116) + 1, written.Count);
        Assert.All(Directory.GetFiles(Path.Join(published, "models")), expected =>
            Assert.Equal(File.ReadAllText(expected), File.ReadAllText(folder.PathTo(Path.GetFileName(expected)))));

        var paper = new ModelIndex(InputFile.Read(Path.Join(published, "table1_vs_recomputed.csv")));
        var index = new ModelIndex(InputFile.Read(folder.PathTo("index.csv")));

        // The paper's table calls the lagoon of Thau freshwater, and the R file marine.
        var differing = paper.Entries.Select(entry => entry with { Resolution = null }).Except(index.Entries);
        Assert.Equal(new("022", index.Find("022")!.Name, "freshwater", null), Assert.Single(differing));

        var manifest = Table.Read(InputFile.Read(Repository.Shared("data/MANIFEST.tsv"))).Rows;
        Assert.Equal(6, server.Requests.Count);
        Assert.All(server.Requests, request =>
            Assert.Contains(manifest, row => request == $"/{row[1].Text}/{row[2].Text}/{row[3].Text}"));
    }
}
