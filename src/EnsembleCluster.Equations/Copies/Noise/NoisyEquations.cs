using static EnsembleCluster.Equations.Copies.FormulaKind;

namespace EnsembleCluster.Equations.Copies;

/// <summary>
/// Itô's equations dx = f dt + g dW as formulas. The variables are the logarithms of the populations, and then the
/// other states that are not noise. The formulas read each population as a plain amount.
/// </summary>
internal sealed class NoisyEquations
{
    public NoisyEquations(UnrolledModel model)
    {
        var template = model.Template;
        Model = model;
        Whites = [.. NoiseSources.Slots(template, white: true).Select(slot => model.States[slot])];
        Reds = [.. NoiseSources.Slots(template, white: false).Select(slot => model.States[slot])];
        Variables = model.States[..template.OffsetOf(template.Model.States.First(state => state.Noise is not null))];
        var rates = model.Rates()[..Variables.Length];
        var silenced = Rewriting.Replacing(Whites, Whites.Select(_ => (Formula)0));
        PerHead[] perHead = [.. Variables.Select(variable => new PerHead(variable))];
        Formula[] Followed(IEnumerable<Formula> formulas) =>
            [.. silenced.Of(formulas).Select((rate, one) => one < Logarithms ? perHead[one].Of(rate) : rate)];

        IsProportional = [.. rates.Select((rate, one) => perHead[one].Cancels(rate))];
        Drifts = Followed(rates);
        Loads = [.. Whites.Select(white => Followed(Slopes.By(white).Of(rates)))];
        Outputs = model.Outputs();
        Variances = ForEach(one => Formula.Sum(Loads.Select(loads => loads[one] * loads[one])));

        // A lost population's load for each head may be no number.
        Formula Speed(Formula load, int one) =>
            one < Logarithms ? (load * Variables[one]).Unless(Variables[one].IsEqualTo(0)) : load;
        Formula[][] twists = [.. Loads.Select(loads => Slopes.Along(Variables, loads.Select(Speed)).Of(loads))];
        Corrections = ForEach(one => Formula.Sum(twists.Select(twist => twist[one])) * 0.5);
        Formula[][] pushes = [.. Reds.Select(red => Slopes.By(red).Of(Drifts))];
        RedPushes = ForEach(one => Formula.Sum(pushes.Select(push => push[one] * push[one])));
        HasSteadyLoads = !Loads.SelectMany(loads => loads).Any(Varies);

        // Where noise will take a state can't be foreseen, so only time and the clocks are watched.
        var speeds = ForEach(one => IsClock(one) ? Drifts[one] : 0);
        var timing = Smoothness.OfOutputs(
            model,
            [.. speeds, .. Enumerable.Repeat((Formula)0, model.States.Length - speeds.Length)],
            [.. silenced.Of(rates), .. Loads.SelectMany(loads => loads), .. Outputs]);
        Paces = [.. timing.Paces(Slopes.Along([model.Time, .. Variables], [1.0, .. speeds]))];
        ReadsTime = Formula.AndAllInputs([.. rates, .. Outputs]).Contains(model.Time);
        HasSwitch = timing.HasSwitch || Formula.AndAllInputs(Loads.SelectMany(loads => loads)).Exists(IsSwitch);
    }

    public UnrolledModel Model { get; }

    public int Logarithms => Model.Populations;

    public Row[] Variables { get; }

    public Row[] Whites { get; }

    public Row[] Reds { get; }

    /// <summary>f, for each unit of a population.</summary>
    public Formula[] Drifts { get; }

    /// <summary>g, by white noise and then by variable.</summary>
    public Formula[][] Loads { get; }

    /// <summary>For each unit of time.</summary>
    public Formula[] Variances { get; }

    /// <summary>Itô's drift less Stratonovich's, which is half of g's slope along g.</summary>
    public Formula[] Corrections { get; }

    /// <summary>For each variable, the sum of the squares of its drift's slopes in the red noises.</summary>
    public Formula[] RedPushes { get; }

    public Formula[] Outputs { get; }

    /// <summary>For each wave or pulse in time, the inverse of the longest step that follows it.</summary>
    public Formula[] Paces { get; }

    /// <summary>Whether each variable is a factor of its own rate, so that any depth matters.</summary>
    public bool[] IsProportional { get; }

    public bool HasSteadyLoads { get; }

    public bool ReadsTime { get; }

    /// <summary>Whether anything jumps in time, or g does. Only the ordinary path can hold such a switch.</summary>
    public bool HasSwitch { get; }

    public Formula[] ForEach(Func<int, Formula> ofVariable) =>
        [.. Enumerable.Range(0, Variables.Length).Select(ofVariable)];

    private bool Varies(Formula formula) =>
        Formula.AndAllInputs([formula]).Exists(part => part == Model.Time || Model.States.Contains(part));

    private bool IsSwitch(Formula formula) =>
        formula.Kind is Less or LessOrEqual or Equal or Floor or Ceiling or Round or Min or Max or Abs
        && Varies(formula);

    private bool IsClock(int one) =>
        one >= Logarithms && Variances[one].Value == 0 && !Formula.AndAllInputs([Drifts[one]]).Contains(Variables[one]);
}
