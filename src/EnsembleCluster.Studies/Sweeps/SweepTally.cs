using EnsembleCluster.Studies.Kinds;
using EnsembleCluster.Studies.Running;
using EnsembleCluster.Studies.Summaries;

namespace EnsembleCluster.Studies.Sweeps;

/// <summary>Every design point's running responses, whatever the kind of study.</summary>
internal sealed class SweepTally(int points)
{
    private readonly long[] replicates = new long[points];
    private readonly ResponseTally[]?[] tallies = new ResponseTally[points][];

    public void Add(DesignPoint point, Position position, double[] values)
    {
        var responses = point.Responses;
        var own = tallies[point.Number] ??= [.. responses.Select(_ => new ResponseTally())];
        var cluster = point.Experiment.Rounds > 1 ? position.Round : position.Index;
        replicates[point.Number]++;
        for (var response = 0; response < own.Length; response++)
        {
            own[response].Add(cluster, responses[response].Of(position, values));
        }
    }

    /// <summary>The mean of a point's main response.</summary>
    public MeanResponse Main(DesignPoint point) => (tallies[point.Number]?.FirstOrDefault() ?? new()).Summarise();

    public SweepSummary Summarise(Design design)
    {
        var sweep = design.Sweep;
        SweptKey Described(Axis axis) => new(axis.Key, axis.Part, axis.Scale, sweep.Pooled.Contains(axis.Key));
        ResponseName[] names =
        [
            .. design.Points.SelectMany(point => point.Responses).DistinctBy(one => one.Name)
                .Select(one => new ResponseName(one.Name, one.Label)),
        ];
        SweepPoint[] means =
        [
            .. design.Points.Select(point => new SweepPoint(
                design.SettingsOf(point, withPooled: true),
                replicates[point.Number],
                names.ToDictionary(one => one.Name, one => Find(point, one.Name).Summarise()))),
        ];
        return new(
            [.. sweep.Axes.Select(Described)],
            names,
            means,
            sweep.IsSampled ? Rank(design, names, means) : null);
    }

    private static Dictionary<string, IReadOnlyList<Importance>> Rank(
        Design design, ResponseName[] names, SweepPoint[] means)
    {
        var factors = Factor.AllOf(design);
        return names.ToDictionary(
            one => one.Name,
            one => Sensitivity.Rank(factors, [.. means.Select(point => point.Responses[one.Name].Mean)]));
    }

    private ResponseTally Find(DesignPoint point, string name) =>
        point.Responses.Zip(tallies[point.Number] ?? []).FirstOrDefault(one => one.First.Name == name).Second ?? new();
}
