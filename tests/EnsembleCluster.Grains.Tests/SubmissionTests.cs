using EnsembleCluster.Contracts.Calls;
using EnsembleCluster.Contracts.Storage;
using EnsembleCluster.Formats;
using EnsembleCluster.Studies.Running;

namespace EnsembleCluster.Grains.Tests;

/// <summary>Rule 5: a submission carries its data, and the silo checks it for itself.</summary>
public sealed class SubmissionTests : RunnerTest
{
    private const string Web = "predator,prey\nfox,hare\nhare,grass\nfox,vole\nvole,grass\nowl,vole\n";

    [Fact]
    public async Task A_study_runs_on_the_data_it_carries_and_never_on_a_path()
    {
        StudyBundle bundle;
        using (var folder = new TempFolder())
        {
            var web = folder.Write("web.csv", Web);
            bundle = InProcess.Open($"kind: motif-profile\nreplicates: 20\nweb: {{ file: {web} }}").Bundle;
            var byPath = new StudyBundle(bundle.Text.Replace(bundle.Files.Single().Name, web), []);
            await Assert.ThrowsAsync<BadInputException>(() => Client.SubmitAsync(byPath, "by path", Cancellation));
        }

        var run = await Client.SubmitAsync(bundle, "carried", Cancellation);

        Assert.Equal(RunState.Completed, (await Runner.EndAsync(run.Id)).State);
        Assert.Equal(bundle.Files[0].Bytes, (await Client.BundleAsync(run.Id, Cancellation)).Files.Single().Bytes);
    }

    [Theory]
    [InlineData("kind: modules\nreplicates: -1", 0, "replicates")]
    [InlineData("kind: persistence\nweb: { species: 1000000 }", 0, "species")]
    [InlineData("kind: modules", StudyBundle.MaxDataBytes + 1, "larger than the limit of 64 MB")]
    [InlineData("kind: modules", 2 * StudyBundle.MaxDataBytes, "larger than the limit")]
    public async Task The_silo_refuses_what_a_console_would_not_have_sent(string text, long dataBytes, string expected)
    {
        var bundle = new StudyBundle(text, [new("data/web.csv", new byte[dataBytes])]);
        var run = Runner.Grains.GetGrain<IRunGrain>(RunId.Of(bundle));

        var refusal = await Assert.ThrowsAsync<RefusalException>(
            () => run.SubmitAsync(new(BundleFormat.Write(bundle), "name", Engine.Version)));

        Assert.Equal(Refusal.BadInput, refusal.Reason);
        Assert.Contains(expected, refusal.Message);
        Assert.Empty(Runner.Storage.Records);
    }

    [Fact]
    public async Task The_same_study_is_the_same_run_however_it_is_packed()
    {
        var ids = await Task.WhenAll(Runner.SubmitAsync(new(500)), Runner.SubmitAsync(new(500, ReplicatesPerGrain: 9)));

        Assert.Equal(ids[0], ids[1]);
        Assert.Single(await Client.ListAsync(Cancellation));
        await Runner.AssertCompletesAsync(new(500));
    }
}
