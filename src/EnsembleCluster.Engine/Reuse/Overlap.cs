using System.Runtime.InteropServices;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Recording;

namespace EnsembleCluster.Engine.Reuse;

/// <summary>
/// Two replicates are the same if their design points are alike and their kind gives them the same place there. Their
/// numbers, and the sizes of their studies, play no part.
/// </summary>
internal sealed class Overlap : IOverlap
{
    private const int MostComputedAgain = 8;

    private readonly Study study;
    private readonly Study earlier;
    private readonly PointMatch match;

    /// <exception cref="ArgumentException">The studies are of different kinds.</exception>
    public Overlap(Study study, Study earlier)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(earlier.Kind, study.Kind);
        this.study = study;
        this.earlier = earlier;
        match = new(study, earlier);
    }

    private ILookup<int, DesignPoint> OursLike => field ??= study.Design.Points
        .SelectMany(point => match.Earlier[point.Number].Select(theirs => (theirs.Number, Ours: point)))
        .ToLookup(pair => pair.Number, pair => pair.Ours);

    public ReplicateResult? Take(long replicate, StoredResults stored, CancellationToken cancellation)
    {
        var (number, position) = study.Numbering.Find(replicate);
        var point = study.Design.Points[number];
        if (Find(point, position, stored) is not { } found)
        {
            return null;
        }

        found = WithOwnSheets(found, point.Experiment, position);
        return study.WithCheck(replicate, point, position, found, cancellation);
    }

    public string? WhyNotFrom(IReadOnlyList<SoftwareVersion>? software, CancellationToken cancellation) =>
        study.Design.Points[0].Experiment is IUsersCode code ? code.HowSoftwareDiffers(software, cancellation) : null;

    public string? WhyNotAsRead(StoredResults stored, CancellationToken cancellation)
    {
        static bool IsSame(ReplicateResult one, ReplicateResult other) => one.Failure == other.Failure
            && MemoryMarshal.AsBytes(one.Values.AsSpan()).SequenceEqual(MemoryMarshal.AsBytes(other.Values.AsSpan()));

        var readsData = study.Bundle.Files.Count > 0 && !study.RunsUsersCode;
        foreach (var point in readsData ? match.OneForEachData() : [])
        {
            foreach (var position in FirstPositions(point.Experiment))
            {
                if (Find(point, position, stored) is { } found && !IsSame(
                    found, study.ComputeUnchecked(study.Numbering.NumberOf(point.Number, position), cancellation)))
                {
                    return "the release that computed it read the same data in another way, so its results differ";
                }
            }
        }

        return null;
    }

    /// <summary>The first earlier replicate that would do for this one and is stored, if any is.</summary>
    public long? FirstStored(long replicate, Func<long, bool> isStored)
    {
        var (number, position) = study.Numbering.Find(replicate);
        foreach (var theirs in match.Earlier[number])
        {
            if (NumberIn(theirs, study.Design.Points[number].Experiment, position) is { } found && isStored(found))
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>The study's replicates that have the place of this earlier one.</summary>
    public IEnumerable<long> InPlaceOf(long earlierReplicate)
    {
        var (number, position) = earlier.Numbering.Find(earlierReplicate);
        foreach (var ours in OursLike[number])
        {
            if (ours.Experiment.PositionOf(earlier.Design.Points[number].Experiment, position) is { } found)
            {
                yield return study.Numbering.NumberOf(ours.Number, found);
            }
        }
    }

    /// <summary>What keeps the studies apart, or null if it is only which replicates they have.</summary>
    public string? WhyNothing()
    {
        if (match.WhyNone() is { } reason)
        {
            return reason;
        }

        var point = study.Design.Points.First(one => match.Earlier[one.Number].Length > 0);
        var theirs = match.Earlier[point.Number][0].Experiment;
        var lacking = StudyTables.Of(point.Experiment).FirstOrDefault(table => TableLike(table, theirs) is null);
        if (lacking is not null)
        {
            return $"it didn't record the table {lacking.Name}{(lacking.IsTimed ? " at these times" : "")}";
        }

        // A kind may refuse the results of some points and take those of others.
        var refusals = study.Design.Points.SelectMany(
            ours => match.Earlier[ours.Number],
            (ours, other) => ours.Experiment.WhyNotTakenFrom(other.Experiment, isFailure: false));
        return refusals.Contains(null) ? null : refusals.First();
    }

    private static IEnumerable<Position> FirstPositions(Experiment experiment) =>
        Enumerable.Range(0, (int)Math.Min(MostComputedAgain, experiment.Rounds * experiment.ReplicatesPerRound))
            .Select(place => Math.DivRem(place, experiment.ReplicatesPerRound))
            .Select(place => new Position((int)place.Quotient, place.Remainder));

    private static DeclaredTable? TableLike(DeclaredTable table, Experiment experiment)
    {
        var tables = StudyTables.Of(experiment);
        for (var place = 0; place < tables.Count; place++)
        {
            if (tables[place].Name == table.Name && tables[place].Spacing == table.Spacing)
            {
                return tables[place];
            }
        }

        return null;
    }

    private static ReplicateResult WithOwnSheets(ReplicateResult result, Experiment experiment, Position position)
    {
        if (result.Sheets is null)
        {
            return result;
        }

        Sheet[] own = [.. result.Sheets.Where(IsWanted(experiment, position))];
        return result with { Sheets = own.Length > 0 ? own : null };
    }

    private static Func<Sheet, bool> IsWanted(Experiment experiment, Position position) => sheet =>
        StudyTables.Of(experiment).Any(table => table.Name == sheet.Table && table.Covers(experiment, position));

    private ReplicateResult? Find(DesignPoint point, Position position, StoredResults stored)
    {
        foreach (var theirs in match.Earlier[point.Number])
        {
            if (NumberIn(theirs, point.Experiment, position) is { } number
                && stored(number) is { } result
                && (result.Failure is null
                    || point.Experiment.WhyNotTakenFrom(theirs.Experiment, isFailure: true) is null))
            {
                return result;
            }
        }

        return null;
    }

    /// <summary>Null unless the earlier point has the same replicate, with all the rows wanted of it.</summary>
    private long? NumberIn(DesignPoint theirs, Experiment ours, Position position)
    {
        if (theirs.Experiment.PositionOf(ours, position) is not { } found
            || ours.WhyNotTakenFrom(theirs.Experiment, isFailure: false) is not null)
        {
            return null;
        }

        var tables = StudyTables.Of(ours);
        for (var place = 0; place < tables.Count; place++)
        {
            if (tables[place].Covers(ours, position)
                && TableLike(tables[place], theirs.Experiment)?.Covers(theirs.Experiment, found) != true)
            {
                return null;
            }
        }

        return earlier.Numbering.NumberOf(theirs.Number, found);
    }
}
