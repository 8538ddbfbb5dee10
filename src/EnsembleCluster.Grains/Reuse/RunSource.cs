using EnsembleCluster.Contracts;
using EnsembleCluster.Contracts.Storage;
using EnsembleCluster.Grains.Runs;
using EnsembleCluster.Grains.Storage;

namespace EnsembleCluster.Grains.Reuse;

/// <summary>A life of an earlier run, or of the same one, whose results a run takes over.</summary>
internal sealed class RunSource
{
    /// <summary>For a folder, with its <see cref="LentKeys"/>.</summary>
    public required RunKey Key { get; init; }

    /// <inheritdoc cref="EarlierRun.Folder"/>
    public string? Folder { get; init; }

    /// <summary>As it was when the source was named. It shows where to look for a block after a gap.</summary>
    public required BlockPlan Plan { get; set; }

    /// <inheritdoc cref="RunRecord.Release"/>
    public string? Release { get; init; }

    public long Taken { get; set; }

    /// <inheritdoc cref="ReusedRun.WhyNot"/>
    public string? WhyNot { get; set; }

    /// <summary>Whether it is listed only for what was taken from it. Blocks name a source by its place.</summary>
    public bool IsRetired { get; set; }

    public static RunSource Of(RunRecord life, string? folder) => new()
    {
        Key = life.Key with { Id = LentKeys.IdIn(folder, life.Key.Id) },
        Folder = folder,
        Plan = life.Plan,
        Release = life.Release,
    };

    public static RunSource Read(BinaryReader reader) => new()
    {
        Key = new(reader.ReadString(), reader.ReadString()),
        Folder = reader.ReadOptional(),
        Plan = BlockPlan.Read(reader),
        Release = reader.ReadOptional(),
        Taken = reader.ReadInt64(),
        WhyNot = reader.ReadOptional(),
        IsRetired = reader.ReadBoolean(),
    };

    /// <summary>One for each run or folder, whose lives the user doesn't tell apart.</summary>
    public static ReusedRun[] ToStatus(IEnumerable<RunSource> sources) =>
    [
        .. sources.Where(source => source.Taken > 0 || !source.IsRetired)
            .GroupBy(source => source.Key.Id)
            .Select(lives => new ReusedRun(
                LentKeys.PlainId(lives.Key),
                lives.First().Folder,
                lives.Sum(life => life.Taken),
                lives.Select(life => life.WhyNot).FirstOrDefault(reason => reason is not null))),
    ];

    /// <summary>The same source for a life that has taken nothing yet.</summary>
    public RunSource Untouched() =>
        new() { Key = Key, Folder = Folder, Plan = Plan, Release = Release, IsRetired = IsRetired };

    public void Write(BinaryWriter writer)
    {
        writer.Write(Key.Id);
        writer.Write(Key.Life);
        writer.Write(Folder ?? "");
        Plan.Write(writer);
        writer.Write(Release ?? "");
        writer.Write(Taken);
        writer.Write(WhyNot ?? "");
        writer.Write(IsRetired);
    }
}
