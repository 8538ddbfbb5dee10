namespace EnsembleCluster.Cli.Tests.Running;

public sealed class CommandTests : IDisposable
{
    private readonly TempFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("run", "Required argument missing")]
    [InlineData("runn persistence", "Unrecognized command")]
    [InlineData("valdiate persistence", "Did you mean validate?")]
    [InlineData("data fech", "Did you mean fetch?")]
    [InlineData("run persistence --wrokers 2", "Did you mean --workers?")]
    [InlineData("run -out=here persistence", "Did you mean --out?")]
    [InlineData("run persistence --set replicates=1.000", "may mark thousands or decimals")]
    [InlineData("run absent.yaml", "There is no study file absent.yaml")]
    [InlineData("run persistence --workers 0", "--workers: this must be from 1")]
    [InlineData("run persistence --set web.connectance=0.001", "--set: web.connectance")]
    [InlineData("run persistence --set \e[2J=1", @"\u001b[2J: there is no such key")]
    [InlineData("replay . --replicates 0", "is not the folder of a run")]
    [InlineData("new nothing", "No shipped study is named 'nothing'")]
    public async Task Bad_input_ends_with_status_2_a_plain_message_and_no_work(string command, string expected)
    {
        var refused = (await EnsembleAsync(command.Split(' '))).With(2);

        Assert.Contains(expected, refused.Errors);
        Assert.DoesNotContain("   at ", refused.Errors);
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Root));
    }

    [Fact]
    public async Task A_runs_folder_says_how_to_resume_it_and_more_replicates_say_why_they_go_elsewhere()
    {
        scratch.Write("tiny.yaml", "kind: modules\nreplicates: 2\nduration: 10\n");
        (await EnsembleAsync("run", "tiny.yaml")).With(0);

        var advice = (await EnsembleAsync("run", "runs/tiny")).With(2).Errors.Split("use: ensemble ")[1];
        var resumed = await EnsembleAsync(advice.Trim().Split(' ').Select(word => word.Trim('"')));
        var raised = await EnsembleAsync("run", "tiny.yaml", "--set", "replicates=3");

        Assert.Contains("in runs/tiny:", resumed.With(0).Errors);
        Assert.Matches("`replicates: 2` against `replicates: 3`.*goes in runs.tiny-", raised.With(0).Errors);
    }

    [Fact]
    public async Task A_study_from_new_finds_its_example_data_from_any_folder()
    {
        scratch.Write("mine/study.yaml", (await EnsembleAsync("new", "strong-chains")).With(0).Output);

        var checkedStudy = (await EnsembleAsync("validate", "mine/study.yaml")).With(0);

        Assert.Matches(@"strong-chains, [\d,]+ replicates\.\s+Estimated time: about", checkedStudy.Output);
    }

    [Fact]
    public async Task A_path_in_set_is_relative_to_the_working_folder()
    {
        scratch.Write("studies/mine.yaml", "kind: persistence\nweb: { file: absent.csv }\nreplicates: 7\n");
        scratch.Write("pond.csv", "predator,prey\nperch,flea\nflea,algae\n");

        var checkedStudy = await EnsembleAsync("validate", "studies/mine.yaml", "--set", "web.file=pond.csv");

        Assert.Contains("7 replicates", checkedStudy.With(0).Output);
    }

    [Fact]
    public async Task Keys_gives_each_default_and_range() => Assert.Matches(
        @"web\.species: 50\s+S, the species.*\s+Takes a whole number from 3 to",
        (await EnsembleAsync("keys", "persistence")).With(0).Output);

    private Task<Ended> EnsembleAsync(params IEnumerable<string> arguments) =>
        ConsoleProcess.RunAsync(scratch.Root, arguments);
}
