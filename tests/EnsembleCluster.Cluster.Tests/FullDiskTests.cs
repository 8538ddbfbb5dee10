using System.Globalization;
using System.Text.RegularExpressions;
using EnsembleCluster.Contracts.Storage;
using Microsoft.Data.Sqlite;

namespace EnsembleCluster.Cluster.Tests;

public sealed partial class FullDiskTests
{
    [Fact]
    public async Task An_embedded_run_that_cannot_write_stops_plainly_and_keeps_every_stored_block()
    {
        using var folder = new TempFolder();
        var run = ConsoleProcess.Ensemble(["run", .. Reference.Study, "--workers", "1", "--out", "."]);

        // No file may pass 120 kB. Without that variable the runtime keeps its code in a file, and could not start.
        using var limited = new ConsoleProcess(
            folder.Root,
            ["bash", "-c", "trap '' XFSZ; ulimit -f 120; exec \"$@\"", "bash", .. run],
            ("DOTNET_EnableWriteXorExecute", "0"));
        var errors = (await limited.EndAsync()).With(1).Errors;
        var kept = BlocksIn(folder);
        using var again = new ConsoleProcess(folder.Root, run);
        (await again.EndAsync()).With(0);

        Assert.Matches(Stopped(), errors);
        Assert.DoesNotContain("   at ", errors);
        var said = int.Parse(Stopped().Match(errors).Groups[1].Value.Replace(",", ""), CultureInfo.InvariantCulture);
        Assert.InRange(said, 1, Reference.Replicates - 1);
        Assert.InRange(kept.Sum(block => StoredBlock.Read(block).Results.Length), said, Reference.Replicates);
        Assert.Equal(kept, BlocksIn(folder).Take(kept.Count));
        Outputs.In(folder.Root).AssertSameAs(await Reference.Embedded);
    }

    /// <summary>Reads a copy, so that the next run finds the store just as the last one left it.</summary>
    private static List<byte[]> BlocksIn(TempFolder folder)
    {
        using var copy = new TempFolder();
        foreach (var file in Directory.GetFiles(folder.Root, "store.db*"))
        {
            File.Copy(file, copy.PathTo(Path.GetFileName(file)));
        }

        using var store = new SqliteConnection($"Data Source={copy.PathTo("store.db")};Pooling=False");
        store.Open();
        using var query = new SqliteCommand("SELECT bytes FROM records WHERE key LIKE 'block/%' ORDER BY rowid", store);
        using var rows = query.ExecuteReader();
        return [.. rows.Cast<System.Data.IDataRecord>().Select(row => (byte[])row[0])];
    }

    [GeneratedRegex(@"error: The run stopped after ([\d,]+) replicates: .*store\.db.*disk")]
    private static partial Regex Stopped();
}
