using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Studies.Communities;
using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Kinds;

namespace EnsembleCluster.Studies.Persistence;

/// <summary>The running statistics of one group of design points.</summary>
internal sealed class PersistenceTally(PersistenceExperiment first)
{
    // Pooled connectances closer than this share a mean, so a sampled design can't make the list long.
    private const double ConnectanceStep = 0.005;

    private static readonly double[] PapersConnectances = [0.10, 0.12, 0.14, 0.16, 0.18, 0.20];

    private readonly ClusteredRegression[] means = [.. first.Responses.Select(_ => new ClusteredRegression(0))];
    private readonly MotifRegressions regressions = new(first.InFull);
    private readonly Dictionary<long, ConnectanceTally> byConnectance = [];
    private readonly double[] losingAny = new double[MotifNames.Modules.Count];
    private readonly double[] losingSeveral = new double[MotifNames.Modules.Count];
    private readonly long[] survivals = new long[first.Webs.Names.Count];
    private readonly MassRule massModel = first.MassModel;
    private double ratioCount, ratioSum, ratioSquares, survivors, slowSurvivors;
    private bool mixesMassModels, mixesSpecies, departsFromPaper;

    public void Add(PersistenceExperiment point, Position position, PersistenceRun run)
    {
        var (webs, round) = (point.Webs, position.Round);
        mixesMassModels |= point.MassModel != massModel;
        mixesSpecies |= webs.Names.Count != survivals.Length;
        departsFromPaper |= !point.IsThePapers;
        regressions.Add(round, webs.Key, run);
        for (var outcome = 0; outcome < means.Length; outcome++)
        {
            if (point.Responses[outcome].Of(position, run.Values) is var value && !double.IsNaN(value))
            {
                means[outcome].Add(round, webs.Key, [], value);
            }
        }

        var step = (long)Math.Round(webs.Connectance / ConnectanceStep);
        var near = byConnectance.TryGetValue(step, out var found) ? found : byConnectance[step] = new();
        near.Connectance.Add(webs.Connectance);
        near.Persistence.Add(round, webs.Key, [], run.Persistence);

        var (count, ratio, spread) = (run[Slot.RatioCount], run[Slot.LogRatioMean], run[Slot.LogRatioSd]);
        survivors += run[Slot.Survivors];
        slowSurvivors += run[Slot.SlowSurvivors];
        ratioCount += count;
        ratioSum += count * ratio;
        ratioSquares += count * ((ratio * ratio) + (spread * spread));
        for (var module = 0; module < losingAny.Length; module++)
        {
            losingAny[module] += run.LosingAny[module];
            losingSeveral[module] += run.LosingSeveral[module];
        }

        for (var species = 0; !mixesSpecies && species < survivals.Length; species++)
        {
            survivals[species] += run.Lost(species) ? 0 : 1;
        }
    }

    /// <param name="point">Any of the group's points.</param>
    public PersistenceSummary Summarise(PersistenceExperiment point)
    {
        var (persistence, ratio) = (means[0], ratioSum / ratioCount);
        ConnectanceMean[] connectances =
        [
            .. byConnectance.OrderBy(step => step.Key).Select(step => step.Value).Select(near =>
                new ConnectanceMean(near.Connectance.Mean, Interval.OfMean(near.Persistence).Within(0, 1))),
        ];
        var summary = new PersistenceSummary
        {
            MeanPersistence = persistence.Mean,
            Persistence = Interval.OfMean(persistence).Within(0, 1),
            Webs = persistence.Fit().Clusters,
            MassModel = mixesMassModels ? null : massModel,
            PaperSetUp = !departsFromPaper && !mixesMassModels
                && connectances.Select(one => Math.Round(one.Connectance, 9)).SequenceEqual(PapersConnectances),
            SlowShare = slowSurvivors / survivors,
            LogRatioMean = ratio,
            LogRatioSd = Math.Sqrt(Math.Max(0, (ratioSquares / ratioCount) - (ratio * ratio))),
            Outcomes = point.Responses.Zip(means).Skip(1).ToDictionary(
                outcome => outcome.First.Name, outcome => Interval.OfMean(outcome.Second).NotNegative()),
            MultipleExtinction = MotifNames.ForEachModule(module => losingSeveral[module] / losingAny[module]),
            ByConnectance = connectances,
        };
        if (point.Rounds == 1 && summary.Webs <= 1)
        {
            return summary with { Species = summary.Webs == 0 || mixesSpecies ? [] : SpeciesOf(point.Webs.InRound(0)) };
        }

        var ranked = point.InFull && point.Webs.Own is null && !mixesSpecies;
        return regressions.AddTo(summary) with
        {
            SurvivalByRank = ranked ? [.. survivals.Select(count => count / (double)persistence.Count)] : null,
        };
    }

    private SpeciesSurvival[] SpeciesOf(SurveyedWeb web) =>
    [
        .. survivals.Select(count => Interval.OfShare(count, means[0].Count)).Select((share, one) =>
            new SpeciesSurvival(web.Web.Names[one], web.Levels[one], share.Value, share.Low, share.High)),
    ];

    private sealed class ConnectanceTally
    {
        public Moments Connectance { get; } = new();

        public ClusteredRegression Persistence { get; } = new(0);
    }
}
