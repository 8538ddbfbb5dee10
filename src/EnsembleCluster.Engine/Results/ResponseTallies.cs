using System.Runtime.CompilerServices;
using EnsembleCluster.Engine.Kinds;

namespace EnsembleCluster.Engine.Results;

/// <summary>The running means of a group or of a design point: one for each response and each named output.</summary>
/// <param name="isPooled">Whether several design points are folded into them.</param>
/// <param name="watchesHugeValues">True for a group, whose caveats name a mean that rests on a few.</param>
internal sealed class ResponseTallies(bool isPooled, bool watchesHugeValues)
{
    private readonly OrderedDictionary<string, ResponseTally> tallies = [];

    // A sweep may have tens of thousands of points with one replicate, whose tallies would be 25 times these values.
    private (string[] Names, double[] Values)? only;

    /// <summary>The failed ones included.</summary>
    public long Replicates { get; private set; }

    public long Failed { get; private set; }

    public ResponseTally? Of(string name)
    {
        if (only is not var (names, values) || Array.IndexOf(names, name) is not (>= 0 and var place))
        {
            return tallies.GetValueOrDefault(name);
        }

        var tally = NewTally(hasOneRound: true);
        tally.Add(default, values[place]);
        return tally;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(DesignPoint point, Position position, ReplicateResult result, IReadOnlyList<NamedOutput> named)
    {
        Replicates++;
        Failed += result.Failure is null ? 0 : 1;
        var experiment = point.Experiment;
        var unit = UnitPlace.Of(experiment, position);
        var responses = point.Responses;
        if (Replicates == 1 && named.Count == 0 && TryKeepAsOnly(point, position, result))
        {
            return;
        }

        for (var place = 0; place < responses.Length; place++)
        {
            var response = responses[place];
            var tally = Open(response.Name, place, experiment);
            if (!response.IsOf(position, result))
            {
                continue;
            }

            if (result.Failure is null)
            {
                tally.Add(unit, response.Of(position, result.Values));
            }
            else
            {
                tally.Failed++;
            }
        }

        for (var place = 0; place < named.Count; place++)
        {
            Open(named[place].Name, responses.Length + place, experiment).Add(unit, named[place].Value);
        }
    }

    private bool TryKeepAsOnly(DesignPoint point, Position position, ReplicateResult result)
    {
        if (isPooled || point.Experiment is not { Rounds: 1, ReplicatesPerRound: 1 } || result.Failure is not null)
        {
            return false;
        }

        var measured = Array.FindAll(point.Responses, response => response.IsOf(position, result));
        only = (
            Array.ConvertAll(measured, response => response.Name),
            Array.ConvertAll(measured, response => response.Of(position, result.Values)));
        return true;
    }

    private ResponseTally NewTally(bool hasOneRound) =>
        new(new(hasOneRound, isPooled), watchesHugeValues ? new() : null);

    // A name is nearly always at the same place as before, which spares its hashing.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ResponseTally Open(string name, int likelyPlace, Experiment experiment)
    {
        if (likelyPlace < tallies.Count && tallies.GetAt(likelyPlace) is var (known, tally) && known == name)
        {
            return tally;
        }

        return Of(name) ?? (tallies[name] = NewTally(experiment.Rounds == 1));
    }
}
