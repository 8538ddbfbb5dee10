using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Webs;

namespace EnsembleCluster.Studies.Kinds.Persistence;

/// <summary>The running statistics of one group of design points.</summary>
internal sealed class PersistenceTally(PersistenceExperiment first)
{
    // Pooled connectances closer than this share a mean, so a sampled design can't make the list long.
    private const double ConnectanceStep = 0.005;

    private static readonly double[] PapersConnectances = [0.10, 0.12, 0.14, 0.16, 0.18, 0.20];

    private readonly MotifRegressions regressions = new(first.InFull);
    private readonly Dictionary<long, ConnectanceTally> byConnectance = [];
    private readonly double[] losingAny = new double[MotifNames.Modules.Count];
    private readonly double[] losingSeveral = new double[MotifNames.Modules.Count];
    private readonly long[] losses = new long[first.Webs.Names.Count];
    private readonly BiomassTally[] biomasses =
        first.ReportsBiomasses ? [.. first.Webs.Names.Select(_ => new BiomassTally())] : [];

    private readonly MassRule massModel = first.MassModel;
    private double ratioCount, ratioSum, ratioSquares, survivors, slowSurvivors;
    private long runs;
    private bool mixesMassModels, mixesSpecies, departsFromPaper;

    public void Add(PersistenceExperiment point, Position position, double[] values)
    {
        var run = new PersistenceRun(point.Outputs.Own(values));
        var webs = point.Webs;
        mixesMassModels |= point.MassModel != massModel;
        mixesSpecies |= webs.Names.Count != losses.Length;
        departsFromPaper |= !point.IsThePapers;
        runs = Math.Max(runs, position.Index + 1);
        regressions.Add(position.Round, webs.Key, run);

        var isAsked = !double.IsNaN(webs.Connectance);
        var step = isAsked ? (long)Math.Round(webs.Connectance / ConnectanceStep) : long.MaxValue;
        var near = byConnectance.TryGetValue(step, out var found) ? found : byConnectance[step] = new(point);
        near.Connectance.Add(isAsked ? webs.Connectance : run[Slot.Links] / (run[Slot.Species] * run[Slot.Species]));
        near.Persistence.Add(point, position, run.Persistence);

        var count = run[Slot.RatioCount];
        var ratio = run[Slot.LogRatioMean];
        var spread = run[Slot.LogRatioSd];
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

        if (!mixesSpecies)
        {
            run.CountLosses(losses);
        }

        for (var species = 0; species < biomasses.Length && run.BiomassCount == biomasses.Length; species++)
        {
            var (mean, range) = run.BiomassOf(species);
            biomasses[species].Add(mean, range);
        }
    }

    /// <param name="point">Any of the group's points.</param>
    public PersistenceSummary Summarise(PersistenceExperiment point, Means means)
    {
        var persistence = means.Of("persistence");
        var mean = persistence.Counted();
        var survivals = losses.Select(count => (persistence.Count - count) / (double)persistence.Count);
        var ratio = ratioSum / ratioCount;
        ConnectanceMean[] connectances =
        [
            .. byConnectance.OrderBy(step => step.Key).Select(step => step.Value).Select(near =>
                new ConnectanceMean(near.Connectance.Mean, near.Persistence.Summarise(ValueRange.Share))),
        ];
        var summary = new PersistenceSummary
        {
            MeanPersistence = mean.Value,
            Persistence = mean,
            Webs = persistence.Rounds,
            MassModel = mixesMassModels ? null : massModel,
            PaperSetUp = !departsFromPaper && !mixesMassModels
                && connectances.Select(one => Math.Round(one.Connectance, 9)).SequenceEqual(PapersConnectances),
            SlowShare = slowSurvivors / survivors,
            LogRatioMean = ratio,
            LogRatioSd = Math.Sqrt(Math.Max(0, (ratioSquares / ratioCount) - (ratio * ratio))),
            Outcomes = point.Results.Responses.Skip(1).ToDictionary(one => one.Name, one => means[one.Name]),
            MultipleExtinction = MotifNames.ForEachModule(module => losingSeveral[module] / losingAny[module]),
            ByConnectance = connectances,
        };
        if (point.Rounds == 1 && summary.Webs <= 1)
        {
            // Pooled points share the draws of each run, so they add no independent trials.
            var trials = Math.Min(runs, persistence.Count);
            return summary with
            {
                Species = summary.Webs == 0 || mixesSpecies ? [] : SpeciesOf(point.Webs.InRound(0), survivals, trials),
            };
        }

        var ranked = point.InFull && point.Webs.Own is null && !mixesSpecies;
        return regressions.AddTo(summary) with
        {
            SurvivalByRank = ranked ? [.. survivals] : null,
        };
    }

    private SpeciesSurvival[] SpeciesOf(SurveyedWeb web, IEnumerable<double> survivals, long trials) =>
    [
        .. survivals.Select(share => Interval.OfProportion(share, trials))
            .Select((share, one) =>
                new SpeciesSurvival(web.Web.Names[one], web.Levels[one], share.Value, share.Low, share.High)
                {
                    Biomass = biomasses.ElementAtOrDefault(one)?.Summarise(),
                }),
    ];

    private sealed class ConnectanceTally(PersistenceExperiment first)
    {
        public Moments Connectance { get; } = new();

        public UnitMean Persistence { get; } = new(first, first.IsPooled);
    }
}
