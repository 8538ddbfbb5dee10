using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Studies.Communities;
using EnsembleCluster.Studies.Communities.Choices;

namespace EnsembleCluster.Studies.Persistence;

/// <summary>The running statistics of one group of design points.</summary>
internal sealed class PersistenceTally(int species, MassRule massModel)
{
    // Pooled connectances closer than this share a mean, so a sampled design can't make the list long.
    private const double ConnectanceStep = 0.005;
    private const int MotifCount = 5;
    private const int ModuleCount = 4;

    private static readonly double[] PapersConnectances = [0.10, 0.12, 0.14, 0.16, 0.18, 0.20];

    private readonly ClusteredRegression mean = new(0);
    private readonly ClusteredRegression onMotifs = new(MotifCount);
    private readonly ClusteredRegression onGrounding = new(2 * MotifCount);
    private readonly ClusteredRegression onTrophicLevel = new(1);
    private readonly PartialResiduals[] residuals = [new(0), new(1), new(2), new(3)];
    private readonly Dictionary<long, ConnectanceTally> byConnectance = [];
    private readonly double[] losingAny = new double[ModuleCount];
    private readonly double[] losingSeveral = new double[ModuleCount];
    private readonly long[] survivals = new long[species];
    private readonly MassRule firstMassModel = massModel;
    private double ratioCount, ratioSum, ratioSquares;
    private bool mixesMassModels, mixesSpecies, departsFromPaper;

    public void Add(WebSource webs, int round, MassRule masses, bool isThePapers, PersistenceRun run)
    {
        var persistence = run[Figure.Persistence];
        mixesMassModels |= masses != firstMassModel;
        mixesSpecies |= webs.Names.Count != survivals.Length;
        departsFromPaper |= !isThePapers;

        Span<double> split = stackalloc double[2 * MotifCount];
        for (var motif = 0; motif < MotifCount; motif++)
        {
            (split[motif], split[MotifCount + motif]) = (run.Grounded[motif], run.Motifs[motif] - run.Grounded[motif]);
        }

        mean.Add(round, webs.Key, [], persistence);
        onMotifs.Add(round, webs.Key, run.Motifs, persistence);
        onGrounding.Add(round, webs.Key, split, persistence);
        onTrophicLevel.Add(round, webs.Key, [run[Figure.InitialTrophicLevel]], persistence);
        for (var module = 0; module < ModuleCount; module++)
        {
            residuals[module].Add(run.Motifs, persistence);
            losingAny[module] += run.LosingAny[module];
            losingSeveral[module] += run.LosingSeveral[module];
        }

        var step = (long)Math.Round(webs.Connectance / ConnectanceStep);
        var near = byConnectance.TryGetValue(step, out var found) ? found : byConnectance[step] = new();
        near.Connectance.Add(webs.Connectance);
        near.Persistence.Add(round, webs.Key, [], persistence);

        var (count, ratio, spread) = (run[Figure.RatioCount], run[Figure.LogRatioMean], run[Figure.LogRatioSd]);
        ratioCount += count;
        ratioSum += count * ratio;
        ratioSquares += count * ((ratio * ratio) + (spread * spread));
        for (var one = 0; !mixesSpecies && one < survivals.Length; one++)
        {
            survivals[one] += run.Lost(one) ? 0 : 1;
        }
    }

    /// <param name="webs">Those of any of the group's points.</param>
    public PersistenceSummary Summarise(WebSource webs)
    {
        var (webCount, ratio) = (mean.Fit().Clusters, ratioSum / ratioCount);
        ConnectanceMean[] connectances =
        [
            .. byConnectance.OrderBy(step => step.Key).Select(step =>
                new ConnectanceMean(step.Value.Connectance.Mean, Interval.OfMean(step.Value.Persistence).Within(0, 1))),
        ];
        var summary = new PersistenceSummary
        {
            MeanPersistence = mean.Mean,
            Persistence = Interval.OfMean(mean).Within(0, 1),
            Webs = webCount,
            MassModel = mixesMassModels ? null : firstMassModel,
            PaperSetUp = !departsFromPaper && !mixesMassModels
                && connectances.Select(one => Math.Round(one.Connectance, 9)).SequenceEqual(PapersConnectances),
            LogRatioMean = ratio,
            LogRatioSd = Math.Sqrt(Math.Max(0, (ratioSquares / ratioCount) - (ratio * ratio))),
            MultipleExtinction = MotifNames.ForEachModule(module => losingSeveral[module] / losingAny[module]),
            ByConnectance = connectances,
        };
        return webs.Count == 1 && webCount <= 1
            ? summary with { Species = mean.Count == 0 || mixesSpecies ? [] : SpeciesOf(webs.InRound(0)) }
            : WithRegressions(summary, ranked: webs.Own is null && !mixesSpecies);
    }

    private SpeciesSurvival[] SpeciesOf(SurveyedWeb web) =>
    [
        .. survivals.Select(count => Interval.OfShare(count, mean.Count)).Select((share, one) =>
            new SpeciesSurvival(web.Web.Names[one], web.Levels[one], share.Value, share.Low, share.High)),
    ];

    private PersistenceSummary WithRegressions(PersistenceSummary summary, bool ranked)
    {
        var fit = onMotifs.Fit();
        var regression = RegressionSummary.AcrossWebs(fit, MotifNames.All);
        return summary with
        {
            Regression = regression,
            GroundedRegression =
                RegressionSummary.AcrossWebs(onGrounding.Fit(), [.. MotifNames.Grounded, .. MotifNames.FreeFloating]),
            TrophicLevelRegression = RegressionSummary.AcrossWebs(onTrophicLevel.Fit(), ["initialTrophicLevel"]),
            PartialResiduals = regression.HasEstimates() ? MotifNames.ForEachModule(one => residuals[one].Under(fit)) : null,
            SurvivalByRank = ranked ? [.. survivals.Select(count => count / (double)mean.Count)] : null,
        };
    }

    private sealed class ConnectanceTally
    {
        public Moments Connectance { get; } = new();

        public ClusteredRegression Persistence { get; } = new(0);
    }
}
