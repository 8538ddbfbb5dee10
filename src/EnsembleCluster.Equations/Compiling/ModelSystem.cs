using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>One replicate's model, compiled and ready to be run. Any number of threads may use it.</summary>
internal sealed class ModelSystem
{
    private readonly BoundModel bound;

    /// <param name="bound">This keeps it, and nothing else may move it afterwards.</param>
    /// <param name="biomasses">One for each species of its web.</param>
    /// <exception cref="NumericalFailureException">A start is not finite, or the model is too large.</exception>
    public ModelSystem(BoundModel bound, ReadOnlySpan<double> biomasses, double threshold)
    {
        this.bound = bound;
        Threshold = threshold;
        Start = bound.Start(biomasses);
        if (!Array.TrueForAll(Start, double.IsFinite))
        {
            throw new NumericalFailureException(NonFinite.InStart(bound) ?? "An initial biomass is not finite.");
        }

        Tables = new(CompiledModel.Of(bound.Plan), bound);
        DropsTheLost = !Model.IsEventful && Absence.ChangesNothing(Tables);
        Events = EventPlan.Of(bound.Model);
        Channels = Channel.AllOf(bound);
        Noise = Model.HasNoise ? NoisePlan.Of(bound, Tables) : null;
        OutputNames = [.. bound.Model.Outputs.Select(output => output.Name)];
        DependsOnTime = Tables.Model.Rates.Results.Any(rate => rate.DependsOnTime);
        var web = bound.Web;
        var species = Enumerable.Range(0, web.SpeciesCount);
        PivotOrder =
        [
            .. Enumerable.Range(web.SpeciesCount, Start.Length - web.SpeciesCount),
            .. species.Where(web.IsProducer),
            .. species.Where(one => !web.IsProducer(one)),
        ];
    }

    public CheckedModel Model => bound.Model;

    /// <summary>The state vector at <see cref="StartTime"/>, before any event there.</summary>
    public double[] Start { get; }

    public double StartTime => bound.Inputs.StartTime;

    /// <summary>How many numbers at the head of a state vector are populations.</summary>
    public int PopulationCount => bound.PopulationCount;

    public IReadOnlyList<string> OutputNames { get; }

    /// <summary>Whether t appears in the rates.</summary>
    public bool DependsOnTime { get; }

    public Tables Tables { get; }

    /// <summary>Whether lost species may be taken out of the arrays of its rates.</summary>
    public bool DropsTheLost { get; }

    public EventPlan Events { get; }

    public Channel[] Channels { get; }

    public NoisePlan? Noise { get; }

    public double Threshold { get; }

    /// <summary>Resources come before what lives on them, since they damp themselves.</summary>
    public int[] PivotOrder { get; }

    /// <summary>Such as <c>N[2]</c>.</summary>
    public string NameOf(int variable)
    {
        var state = bound.Model.States.Last(one => bound.OffsetOf(one) <= variable);
        var (first, second) = bound.ElementAt(state.Value.Shape, variable - bound.OffsetOf(state));
        return state.Value.Name + bound.NameOfElement(state.Value.Shape, first, second);
    }

    /// <summary>The elements that the file gives a starting value, which leaves out a web's B and any noise.</summary>
    public IEnumerable<StateElement> Elements() =>
        from state in bound.Model.States
        where state.Start is not null
        let shape = state.Value.Shape
        from at in bound.ElementsOf(state.Start!)
        let index = shape.IndexCount == 0 ? null : bound.NameOfElement(shape, at.First, at.Second)[1..^1]
        select new StateElement(state.Value.Name, index, bound.OffsetOf(state) + at.Place);

    /// <param name="duration">Of the course, which gives a scale to time.</param>
    public Problem ProblemFor(double duration) => new FileProblem(this, duration);

    /// <summary>A start that is moved slightly, with each count of individuals put back.</summary>
    public double[] KeepingCounts(double[] moved)
    {
        double[] kept = [.. moved];
        foreach (var state in Model.States.Where(one => one.IsStill))
        {
            foreach (var place in Enumerable.Range(bound.OffsetOf(state), bound.SizeOf(state.Value.Shape)))
            {
                kept[place] = double.IsInteger(Start[place]) ? Start[place] : moved[place];
            }
        }

        return kept;
    }

    /// <summary>A plain evaluator of the caller's own.</summary>
    public BoundModel NewEvaluator() => bound.Fork();

    /// <inheritdoc cref="Problem.Diagnose"/>
    public string Diagnose(Moment moment)
    {
        var evaluator = NewEvaluator();
        var rates = new double[moment.Values.Length];
        evaluator.MoveTo(moment.Clock, moment.Values);
        evaluator.Rates(rates);
        if (VanishingDivisorNear(moment, rates) is { } divisor)
        {
            return $"{divisor}. The rates are infinite there, so the equations have no solution beyond it.";
        }

        // The steps stop just short of where a term stops being a number.
        foreach (var ahead in (double[])[0, 1e-9 * moment.Clock, 1e-6 * moment.Clock])
        {
            double[] values =
                [.. moment.Values.Zip(rates, (value, rate) => ahead == 0 ? value : value + (ahead * rate))];
            evaluator.MoveTo(moment.Clock + ahead, values);
            if (NonFinite.InRates(evaluator) is { } cause)
            {
                return $"{cause}.";
            }
        }

        var fastest = Enumerable.Range(0, rates.Length).MaxBy(i => Math.Abs(rates[i] / moment.Values[i]));
        return $"{NameOf(fastest)} is {moment.Values[fastest]:g3} and changes at a rate of {rates[fastest]:g3}. "
            + "It may blow up there, or a term may jump or stop being a number.";
    }

    private string? VanishingDivisorNear(Moment moment, double[] rates)
    {
        // The share by which the fastest state is moved to either side. Steps stop closer to a pole than this.
        const double Reach = 0.01;

        var speed = rates.Zip(moment.Values, (rate, value) => value == 0 ? 0 : Math.Abs(rate / value)).Max();
        BoundModel After(double time)
        {
            var evaluator = NewEvaluator();
            evaluator.MoveTo(moment.Clock, [.. moment.Values.Zip(rates, (value, rate) => value + (time * rate))]);
            return evaluator;
        }

        return new VanishingDivisor(After(-Reach / speed), After(Reach / speed)).Describe();
    }
}
