using EnsembleCluster.Equations.Copies;

namespace EnsembleCluster.Studies.Kinds.Dynamics;

/// <summary>What a run stores of each tracked number, in this order.</summary>
internal enum Statistic
{
    Final,
    Mean,
    Min,
    Max,

    /// <summary>From the start until a population was last lost. NaN if it is there at the end.</summary>
    LostAfter,

    /// <summary>The members of a population that are there at the end.</summary>
    Survivors,
}

/// <summary>A model's tracked numbers: what a run stores of them, their columns, and which of them are drawn.</summary>
internal sealed class StateColumns
{
    private const int Each = (int)Statistic.Survivors + 1;
    private const int MostDrawn = 8;
    private const int MostInPlane = 3;

    public StateColumns(Tracked[] all)
    {
        All = all;
        var places = Enumerable.Range(0, all.Length);
        DrawnPlaces = [.. places.OrderBy(place => all[place].IsMember).Take(MostDrawn).Order()];
        Drawn = Array.ConvertAll(DrawnPlaces, place => all[place]);

        // Beside populations, or beside states that have rates, any other state is most often a counter.
        int[] parts = [.. Enumerable.Range(0, Drawn.Length).Where(column => !Drawn[column].IsTotal)];
        var populations = Array.FindAll(parts, column => Drawn[column].IsPopulation);
        var moving = Array.FindAll(parts, column => !Drawn[column].IsStill);
        var chosen = populations.Length > 1 ? populations : moving.Length > 0 ? moving : parts;
        InPlane = chosen.Length > 1 ? [.. chosen.Take(MostInPlane)] : [];
    }

    public Tracked[] All { get; }

    public int[] DrawnPlaces { get; }

    public Tracked[] Drawn { get; }

    /// <summary>Those of the phase plane, by their places in <see cref="Drawn"/>.</summary>
    public int[] InPlane { get; }

    /// <summary>How many values a run stores before its picture.</summary>
    public int Length => Each * All.Length;

    public static double Read(double[] values, int place, Statistic statistic) =>
        values[(Each * place) + (int)statistic];

    public void WriteTo(Span<double> values, CopyEnd end)
    {
        for (var place = 0; place < All.Length; place++)
        {
            var one = All[place];
            var (survivors, lastLoss) = (0, double.NaN);
            foreach (var member in one.Places)
            {
                var loss = one.IsPopulation ? end.LossTimes[member] : double.NaN;
                survivors += double.IsNaN(loss) ? 1 : 0;
                lastLoss = double.MaxNumber(lastLoss, loss);
            }

            ReadOnlySpan<double> statistics =
            [
                one.In(end.Values),
                end.Means[place],
                end.Lowest[place],
                end.Highest[place],
                survivors > 0 ? double.NaN : lastLoss,
                survivors,
            ];
            statistics.CopyTo(values[(Each * place)..]);
        }
    }

    /// <param name="isRandom">If not, the runs are all alike, and no share of them has an interval.</param>
    public DeclaredResults Declare(double start, double duration, bool isRandom)
    {
        List<Field> fields = [Field.Count("run", at => at.Index)];
        List<Response> means = [], others = [];
        foreach (var (place, one) in All.Index())
        {
            Response Of(string suffix, Statistic statistic, ValueRange range, Func<double, double>? then = null)
            {
                var name = $"{one.Name}.{suffix}";
                then ??= value => value;
                return new(name, name, (_, values) => then(Read(values, place, statistic)))
                {
                    Range = isRandom ? range : ValueRange.Any,
                };
            }

            var size = one.IsPopulation ? ValueRange.Amount : ValueRange.Any;
            var (final, mean) = (Of("final", Statistic.Final, size), Of("mean", Statistic.Mean, size));
            var (min, max) = (Of("min", Statistic.Min, size), Of("max", Statistic.Max, size));
            means.Add(mean);
            others.AddRange(final, min, max);
            fields.AddRange(Field.Of(final), Field.Of(mean), Field.Of(min), Field.Of(max));
            if (!one.IsPopulation)
            {
                continue;
            }

            // A mean of the times of loss would leave out the survivors, so the time alive is the response.
            var lostAt = Of("extinctionTime", Statistic.LostAfter, ValueRange.Any, time => start + time);
            var lost = Of("lost", Statistic.LostAfter, ValueRange.Share, time => double.IsNaN(time) ? 0 : 1);
            var lifetime = Of(
                "lifetime", Statistic.LostAfter, ValueRange.NotNegative, time => double.MinNumber(time, duration));
            others.AddRange(lost, lifetime);
            fields.AddRange(Field.Of(lostAt), Field.Count(lost.Name, lost.Of), Field.Of(lifetime));
            if (one.IsTotal)
            {
                var survivors = Of("survivors", Statistic.Survivors, ValueRange.NotNegative);
                others.Add(survivors);
                fields.Add(Field.Count(survivors.Name, survivors.Of));
            }
        }

        return new([.. fields], [.. means, .. others]);
    }
}
