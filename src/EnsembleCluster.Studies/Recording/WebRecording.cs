using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Recording;
using EnsembleCluster.Equations;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Studies.Communities;
using EnsembleCluster.Studies.Models;

namespace EnsembleCluster.Studies.Recording;

/// <summary>The tables <c>species</c> and <c>series</c>, for any kind that runs a web's dynamics.</summary>
internal static class WebRecording
{
    /// <param name="duration">Of the longest replicate, without any settling.</param>
    public static DeclaredTable[] Declare(
        RecordSettings record, CommunitySource source, double duration, StudyContext context)
    {
        var species = source.Webs.Names.Count;
        return Declare(record, source.Recipe.Equations, species, () => LinksOf(source), duration, context);
    }

    /// <param name="links">Counts a typical web's, which only a model with a state on each link needs.</param>
    public static DeclaredTable[] Declare(
        RecordSettings record, StudyModel? model, int species, Func<int> links, double duration, StudyContext context)
    {
        double SizeOf(Shape shape) => shape.Kind switch
        {
            ShapeKind.Whole => 1,
            ShapeKind.Single => shape.First?.Size ?? species,
            ShapeKind.Link => links(),
            _ => (double)(shape.First?.Size ?? species) * (shape.Second?.Size ?? species),
        };
        double Members() => model is null
            ? species
            : model.Checked.States.Where(state => state.Noise is null).Sum(state => SizeOf(state.Value.Shape))
                + model.Checked.Outputs.Count;
        return
        [
            .. SpeciesTable.Declare(record, species),
            .. SeriesTable.Declare(record, duration, Members, context, model),
        ];
    }

    /// <summary>Adds whichever of the two tables the recorder wants.</summary>
    /// <param name="stretches">Runs of one duration, each of which goes on from the last.</param>
    public static void Add(
        Recorder recorder,
        RecordSettings record,
        Community community,
        BioenergeticSystem system,
        IReadOnlyList<WebRun> stretches,
        CancellationToken cancellation)
    {
        if (stretches.Count > 0 && recorder.Wants(SpeciesTable.Name))
        {
            SpeciesTable.Add(recorder, SpeciesOf(community, system, stretches, cancellation));
        }

        if (stretches.Count > 0 && recorder.Wants(SeriesTable.Name))
        {
            AddSeries(recorder, record.Series!, stretches, cancellation);
        }
    }

    /// <summary>
    /// Prepares to take <see cref="WebRun.Series"/> while a replicate's only pass runs, so that it needn't run twice.
    /// Null if the recorder wants no series.
    /// </summary>
    public static Samples? SeriesOf(
        Recorder recorder, RecordSettings record, Pass pass, CancellationToken cancellation) =>
        recorder.Wants(SeriesTable.Name)
            ? pass.SamplesAt(record.Series!.Until(pass.Plan.Duration).ToArray(), cancellation)
            : null;

    private static int LinksOf(CommunitySource source)
    {
        try
        {
            return source.Webs.InRound(0).Web.LinkCount;
        }
        catch (NumericalFailureException)
        {
            return source.Webs.Names.Count * source.Webs.Names.Count;
        }
    }

    private static IEnumerable<SpeciesRow> SpeciesOf(
        Community community, BioenergeticSystem system, IReadOnlyList<WebRun> stretches, CancellationToken cancellation)
    {
        var (start, last) = (stretches[0].Pass.Course.Start, stretches[^1]);
        var ranges = last.Ranges.Count > 0 ? last.Ranges : last.Pass.FindRanges(last.Outcome, cancellation);
        double LossOf(int species) => stretches
            .Select((run, place) => (place * run.Pass.Plan.Duration) + run.Outcome.ExtinctionTimes[species])
            .Aggregate(double.MinNumber);
        return system.Web.Names.Select((name, species) => new SpeciesRow(
            name,
            community.Surveyed.Levels[species],
            start[species],
            last.Outcome.FinalBiomasses[species],
            last.Outcome.MeanBiomasses[species],
            ranges[species].Lowest,
            ranges[species].Highest)
        {
            Mass = Portable.Exp(system.LogMasses.Span[species]),
            ExtinctionTime = LossOf(species),
        });
    }

    private static void AddSeries(
        Recorder recorder, SeriesSettings series, IReadOnlyList<WebRun> stretches, CancellationToken cancellation)
    {
        var (dynamics, duration) = (stretches[0].Pass.Dynamics, stretches[0].Pass.Plan.Duration);
        var grid = series.Until(stretches.Count * duration);

        // The moment between two stretches belongs to the later one, which shows what was done then.
        var times = grid.ToArray()
            .ToLookup(time => Math.Min((int)(time * (1 + 1e-14) / duration), stretches.Count - 1));
        var parts = times
            .Select(part => stretches[part.Key].Series ?? stretches[part.Key].Pass.Sample(
                [.. part.Select(time => time - (part.Key * duration))], cancellation))
            .ToList();
        double[] Whole(int place) =>
            parts is [var only] ? only[place] : [.. parts.SelectMany(part => part[place])];

        var states = dynamics.Web.SpeciesCount + dynamics.OtherStates.Count;
        IEnumerable<StateElement> members =
        [
            .. dynamics.Web.Names.Select((name, species) => new StateElement(SeriesTable.Biomass, name, species)),
            .. dynamics.OtherElements(),
            .. dynamics.OutputNames.Select((name, output) => new StateElement(name, null, states + output)),
        ];
        recorder.Add(SeriesTable.Name, grid, members.Select(one => (new[] { one.Name, one.Index }, Whole(one.Place))));
    }
}
