using EnsembleCluster.Engine.Checking;
using EnsembleCluster.Engine.Recording;
using EnsembleCluster.Engine.Summaries;

namespace EnsembleCluster.Engine.Kinds;

/// <summary>A replicate's place in its design point: for generated webs, the web and the run on that web.</summary>
internal readonly record struct Position(int Round, long Index);

/// <summary>A run that is computed beside others.</summary>
internal readonly record struct GroupedRun(Experiment Experiment, Position Position, Recorder Recorder);

/// <summary>
/// One design point of a study, ready to compute. A study runs round 0 of every point, then round 1, and so on, so an
/// unfinished run covers the design evenly and the replicates of one web are folded together.
/// </summary>
internal abstract class Experiment
{
    /// <summary>Independent units, such as generated webs. With several, intervals are clustered by round.</summary>
    public virtual int Rounds => 1;

    public abstract long ReplicatesPerRound { get; }

    /// <inheritdoc cref="IStudy.Needs"/>
    public virtual string? Needs => null;

    /// <summary>How a replicate is solved again as a check. Null if it solves no equations.</summary>
    public virtual SecondSolver? SecondSolver => null;

    /// <summary>The independent unit that a replicate belongs to. A unit's replicates follow one another.</summary>
    public virtual long UnitOf(Position position) => Rounds > 1 ? position.Round : position.Index;

    /// <summary>Tells this point's units from another's in the same round, as where their webs differ.</summary>
    public virtual long UnitKey => 0;

    /// <summary>In a study of one round, the units that are added when its <c>replicates</c> rises by one.</summary>
    public virtual int UnitsPerStep => 1;

    /// <summary>False if the replicates are the steps along a curve, and no sample of anything.</summary>
    public virtual bool IsRandom => true;

    /// <summary>How many runs it would like to be given at once in <see cref="ComputeTogether"/>.</summary>
    public virtual int ReplicatesTogether => 1;

    /// <summary>
    /// How many replicates share a grain, unless the study asks for more than one. With 1, a group has at most 128.
    /// </summary>
    public virtual int ReplicatesPerGrain => ReplicatesTogether;

    public DeclaredResults Results => field ??= Declare();

    /// <summary>
    /// Thread-safe. A <c>NumericalFailureException</c> is recorded as the replicate's result. The values are stored, so
    /// a later release may add to their end but never reorder them.
    /// </summary>
    public abstract double[] Compute(Position position, CancellationToken cancellation);

    /// <summary>
    /// Thread-safe, and called on the first run's experiment. The runs may be of any design points whose
    /// <see cref="ReplicatesTogether"/> is over 1. For each run that it can solve, it fills the recorder and sets the
    /// very bits of <see cref="Compute"/>. It leaves null for the rest, which are then computed one by one.
    /// </summary>
    /// <remarks>
    /// Set each run's values as soon as it ends, and never change them. Another thread watches them, and cancels the
    /// call if a few slow runs hold up the rest. What is set by then is kept.
    /// </remarks>
    public virtual void ComputeTogether(
        ReadOnlySpan<GroupedRun> runs, Span<double[]?> values, CancellationToken cancellation)
    {
    }

    /// <summary>A replicate's inputs and outcomes, for <c>replay</c>. Null prints its table row instead.</summary>
    public virtual object? Replay(Position position, CancellationToken cancellation) => null;

    /// <summary>The replicate's course in time, for <c>replay --trajectory</c>, if it has one.</summary>
    public virtual Trajectory? Trace(Position position, CancellationToken cancellation) => null;

    /// <summary>Each gets a column after the declared ones, and is a response after the others.</summary>
    public virtual IReadOnlyList<NamedOutput> NamedOutputs(double[] values) => [];

    /// <inheritdoc cref="IStudy.Rest"/>
    public virtual void Rest()
    {
    }

    /// <summary>Why this point's replicates can't share a tally with another's, or null if they can.</summary>
    public virtual string? WhyNotPooledWith(Experiment other) => "this kind of study has no pooled statistics";

    /// <summary>
    /// Where this point has the replicate that another has at a position, if it has it at all. The two differ only in
    /// settings that are marked <c>[ChangesNoReplicate]</c>.
    /// </summary>
    public virtual Position? PositionOf(Experiment other, Position theirs) =>
        theirs.Round < Rounds && theirs.Index < ReplicatesPerRound ? theirs : null;

    /// <summary>Why such a point's successes, or its failures, won't do for this one. Null if they will.</summary>
    public virtual string? WhyNotTakenFrom(Experiment earlier, bool isFailure) => null;

    public virtual object NewTally() => ValueTuple.Create();

    public virtual void Fold(object tally, Position position, double[] values)
    {
    }

    public virtual object Summarise(object tally, Means means) =>
        new MeansSummary(means.All().ToDictionary(mean => mean.Name, mean => mean.Counted()));

    public virtual Headline Headline(object tally, Means means)
    {
        var main = Results.Responses[0];
        return new(main.Label, [means[main.Name].Labelled(main.Name)]);
    }

    public virtual IEnumerable<Caveat> Caveats(object tally, Means means) => [];

    /// <summary>For a summary that an earlier release stored without them.</summary>
    public virtual IEnumerable<Caveat> Caveats(StoredGroup stored) => [];

    protected abstract DeclaredResults Declare();
}

/// <summary>An experiment with statistics of its own, beside the means of its responses.</summary>
/// <typeparam name="TTally">
/// A group's running statistics, of a size that does not grow with the replicates. Every field is checkpointed, so it
/// holds plain data only: numbers, strings, arrays, lists, dictionaries and classes of those.
/// </typeparam>
/// <typeparam name="TSummary">
/// The group's entry in <c>summary.json</c>, with all that its report draws. NaN is null.
/// </typeparam>
internal abstract class Experiment<TTally, TSummary> : Experiment
    where TTally : class
    where TSummary : class
{
    public sealed override object NewTally() => StartTally();

    public sealed override void Fold(object tally, Position position, double[] values) =>
        Fold((TTally)tally, position, values);

    public sealed override object Summarise(object tally, Means means) => Complete(Summarise((TTally)tally, means));

    public sealed override Headline Headline(object tally, Means means) => Headline(Summarise((TTally)tally, means));

    public sealed override IEnumerable<Caveat> Caveats(object tally, Means means) =>
        CaveatsOf(Summarise((TTally)tally, means));

    public sealed override IEnumerable<Caveat> Caveats(StoredGroup stored) => CaveatsOf(stored.Read<TSummary>());

    protected abstract TTally StartTally();

    /// <summary>Called in replicate order, and never for a failed replicate.</summary>
    protected abstract void Fold(TTally tally, Position position, double[] values);

    /// <summary>Called at any moment, on an empty tally too, and leaves the tally as it is.</summary>
    protected abstract TSummary Summarise(TTally tally, Means means);

    /// <summary>
    /// What a reader of this summary must be told. It is called only for a group that has results. The engine adds
    /// what holds for any kind: failures, values left out of a mean, and a mean that rests on a few huge ones.
    /// </summary>
    protected virtual IEnumerable<Caveat> CaveatsOf(TSummary summary) => [];

    /// <summary>Adds what the report needs and the live result doesn't, if that is costly.</summary>
    protected virtual TSummary Complete(TSummary summary) => summary;

    protected abstract Headline Headline(TSummary summary);
}
