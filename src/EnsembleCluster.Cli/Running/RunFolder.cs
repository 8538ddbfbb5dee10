using EnsembleCluster.Contracts;
using EnsembleCluster.Engine.Output;
using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Reports;
using EnsembleCluster.Silo.Joining;
using EnsembleCluster.Silo.Stores;

namespace EnsembleCluster.Cli.Running;

/// <summary>The folder of one study's run, held by this process for a term. Its manifest marks it as a run's.</summary>
internal sealed class RunFolder : IDisposable
{
    private const string DefaultParent = "runs";
    private const string Elsewhere = "Choose another folder with --out.";

    private static readonly string[] ResultNames =
        [ResultFolder.SummaryName, ResultFolder.CsvName, ResultFolder.ParquetName, ResultFolder.ReportName];

    private static readonly string[] OwnNames =
        [RunManifest.FileName, StudyFolder.StudyName, Term.StoreName, .. ResultNames, ResultFolder.FiguresName];

    // Longer than it takes to see that a holder is alive.
    private static readonly TimeSpan QuietWait = TimeSpan.FromSeconds(3);

    private RunFolder(Tenure tenure, StudyBundle bundle) => (Tenure, Bundle) = (tenure, bundle);

    public Tenure Tenure { get; }

    public string Location => Tenure.Term.RunFolder;

    /// <summary>The study as the folder first stored it, which is what names its run.</summary>
    public StudyBundle Bundle { get; }

    /// <summary><c>runs/NAME</c>, or with the run's id added when that holds another study, as it then says.</summary>
    public static string DefaultFor(string name, Study study)
    {
        var plain = Path.Join(DefaultParent, name);
        var numbered = $"{plain}-{RunId.Of(study.Bundle)}";
        if (Directory.Exists(numbered))
        {
            return numbered;
        }

        if (Directory.Exists(plain)
            && RunManifest.Read(plain) is { } manifest
            && Match(plain, manifest, study) is (null, var difference))
        {
            Terminal.Say($"note: {plain} holds a different study{difference}, so this one goes in {numbered}.");
            return numbered;
        }

        return plain;
    }

    /// <summary>The folders that <see cref="DefaultFor"/> has given under this name, the latest first.</summary>
    public static IEnumerable<string> DefaultsOf(string name)
    {
        var stem = $"{name}-";
        bool IsOfStudy(string folder) => folder == name
            || (folder.StartsWith(stem, StringComparison.Ordinal) && RunId.IsWellFormed(folder[stem.Length..]));
        return (Directory.Exists(DefaultParent) ? Directory.GetDirectories(DefaultParent) : [])
            .Where(path => IsOfStudy(Path.GetFileName(path)))
            .OrderByDescending(path => File.GetLastWriteTimeUtc(Path.Join(path, RunManifest.FileName)));
    }

    /// <summary>Takes the folder for this process alone, and enters it.</summary>
    public static async Task<RunFolder> ClaimAsync(
        string path, Study study, string name, CancellationToken cancellation)
    {
        Prepare(path, study);
        var holding = new TermWatch(path).HoldAloneAsync(cancellation);
        if (await Task.WhenAny(holding, Task.Delay(QuietWait, CancellationToken.None)) != holding)
        {
            Terminal.Say($"note: another run left {path} open. This one takes over if that stays silent for 10 s.");
        }

        var tenure = await holding;
        try
        {
            return Enter(tenure, study, name);
        }
        catch
        {
            tenure.Dispose();
            throw;
        }
    }

    /// <summary>Makes the folder, and refuses one that won't do before any term is begun in it.</summary>
    public static void Prepare(string path, Study study)
    {
        if (WriteError(path) is { } error)
        {
            throw DiskTrouble.IsLackOfRoom(error)
                ? error
                : new BadInputException(
                    $"'{path}' can't be used as the output folder: {error.Message.TrimEnd('.')}. {Elsewhere}", error);
        }

        Check(path, study);
    }

    /// <summary>Writes the study and its data into a folder that is held. It overwrites no one's files.</summary>
    public static RunFolder Enter(Tenure tenure, Study study, string name)
    {
        var path = tenure.Term.RunFolder;
        var bundle = RunManifest.Read(path) is { } manifest
            ? Resume(path, manifest, study)
            : Begin(tenure, study, name);
        RemoveDrafts(tenure, study, bundle);
        if (HasOtherAnalysis(path, study))
        {
            // Until the manifest is written again, after the results, those may answer either analysis.
            Write(tenure, RunManifest.Read(path)! with { AnalysisSha256 = "" });
        }

        StudyFolder.Write(path, bundle);
        return new(tenure, bundle);
    }

    /// <summary>Refuses what <see cref="Enter"/> would, and gives the same study, but writes nothing.</summary>
    public static StudyBundle Check(string path, Study study)
    {
        // A run that is just beginning writes its manifest first, so that is read again last.
        var refusal = RunManifest.Read(path) is null ? WouldOverwrite(path, study) : null;
        return RunManifest.Read(path) is { } manifest ? Resume(path, manifest, study)
            : refusal is null ? study.Bundle
            : throw refusal;
    }

    /// <summary>Whether it has whole results, and those answer this study's analysis.</summary>
    public static bool HasResults(string path, Study study) =>
        RunManifest.Read(path) is { Partial: false }
        && !HasOtherAnalysis(path, study)
        && ResultNames.All(name => File.Exists(Path.Join(path, name)));

    public static bool HasOtherAnalysis(string path, Study study) =>
        RunManifest.Read(path) is { } manifest && manifest.AnalysisSha256 != study.Bundle.AnalysisFingerprint();

    public static bool IsWritable(string path) => WriteError(path) is null;

    /// <summary>For a folder whose results another process wrote. It says where they are.</summary>
    public static RunOutcome Finished(string path, Study study)
    {
        // A process that came at the same moment, with another study, may have been the first.
        Check(path, study);
        var outcome = RunOutcome.In(path, study);
        Terminal.Say($"The run is finished. Its report is {outcome.Report}");
        outcome.SayError();
        return outcome;
    }

    /// <summary>The study that a folder's run computed.</summary>
    public static Study OpenStudy(string path)
    {
        var manifest = RunManifest.Read(path)
            ?? throw new BadInputException($"{path} is not the folder of a run: it has no {RunManifest.FileName}.");
        CheckFormat(path, manifest);
        var study = StudyKinds.OpenFolder(path);
        if (study.Bundle.Fingerprint() != manifest.StudySha256)
        {
            throw new BadInputException(
                $"The study or data in {path} was edited after the run. Put back what was there.");
        }

        return study;
    }

    public void Write(RunManifest manifest) => Write(Tenure, manifest);

    public void Dispose() => Tenure.Dispose();

    // It goes by way of the term's folder, so a holder that has been replaced can't put it in place.
    private static void Write(Tenure tenure, RunManifest manifest)
    {
        manifest.Write(tenure.Term.Folder);
        tenure.MoveOut(RunManifest.FileName);
    }

    // A killed holder leaves drafts of its files behind, and a frozen one must not put its own in place if it wakes.
    private static void RemoveDrafts(Tenure tenure, Study study, StudyBundle bundle)
    {
        var path = tenure.Term.RunFolder;
        var drafts = OwnNames.Concat(study.Recorded.FileNames)
            .Concat(bundle.Files.Select(file => file.Name))
            .Select(name => Path.Join(path, name))
            .GroupBy(file => Path.GetDirectoryName(file)!, file => Path.GetFileName(file))
            .SelectMany(names => AtomicFile.DraftsIn(names.Key, names))
            .Concat(AtomicFile.DraftsIn(Path.Join(path, ResultFolder.FiguresName), names: null))
            .ToList();
        tenure.Confirm();
        drafts.ForEach(draft => SharedFile.Try(draft.Delete));
    }

    private static Exception? WriteError(string path)
    {
        try
        {
            Directory.CreateDirectory(path);
            File.Create(Path.Join(path, $".trial-{Guid.NewGuid():N}"), 1, FileOptions.DeleteOnClose).Dispose();
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return error;
        }
    }

    private static BadInputException? WouldOverwrite(string path, Study study)
    {
        string In(string file) => Path.Join(path, file);
        bool Differs(InputFile file) =>
            File.Exists(In(file.Name)) && !File.ReadAllBytes(In(file.Name)).AsSpan().SequenceEqual(file.Bytes);

        // The store knows its runs by their studies, so it can go on even if the files around it were deleted.
        var atRisk = OwnNames.Concat(study.Recorded.FileNames)
            .Where(own => Path.Exists(In(own)) && !StoreHandover.HasStore(path))
            .Concat(study.Bundle.Files.Where(Differs).Select(file => file.Name));
        return atRisk.FirstOrDefault() is { } theirs
            ? new($"{path} is not a run's folder, and a run would overwrite its {theirs}. {Elsewhere}")
            : null;
    }

    private static StudyBundle Begin(Tenure tenure, Study study, string name)
    {
        var path = tenure.Term.RunFolder;
        if (WouldOverwrite(path, study) is { } refusal)
        {
            throw refusal;
        }

        var manifest = new RunManifest
        {
            RunId = RunId.Of(study.Bundle),
            Name = name,
            EngineVersion = study.EngineVersion,
            Partial = true,
            Reused = 0,
            Submitted = DateTimeOffset.UtcNow,
        };
        Write(tenure, manifest.For(study.Bundle));
        return study.Bundle;
    }

    private static StudyBundle Resume(string path, RunManifest manifest, Study study)
    {
        CheckFormat(path, manifest);
        var (bundle, difference) = Match(path, manifest, study);
        return bundle ?? throw new BadInputException(
            $"{path} holds a different study{difference}. {Elsewhere}"
            + (StoreHandover.HasStore(path) ? " With --reuse, a run there takes what it can from this one." : ""));
    }

    // The stored study is opened only to say how it differs, or if its text was written in another way.
    private static (StudyBundle? Bundle, string Difference) Match(string path, RunManifest manifest, Study study)
    {
        if (manifest.StudySha256 == study.Bundle.Fingerprint())
        {
            return (study.Bundle, "");
        }

        try
        {
            var stored = StudyKinds.OpenFolder(path);
            if (stored.DifferenceFrom(study) is { } difference)
            {
                return (null, $" ({difference})");
            }

            var isUnedited = stored.Bundle.Fingerprint() == manifest.StudySha256;
            var bundle = stored.Bundle.Packed(study.WrittenPacking).WithAnalysis(study.Bundle.Analysis);
            return (isUnedited ? bundle : null, "");
        }
        catch (BadInputException)
        {
            return (null, "");
        }
    }

    private static void CheckFormat(string path, RunManifest manifest)
    {
        if (manifest.Format > Versions.Format)
        {
            throw new BadInputException(
                $"{path} was written by a later release, {manifest.ProductVersion}. Upgrade to open it.");
        }
    }
}
