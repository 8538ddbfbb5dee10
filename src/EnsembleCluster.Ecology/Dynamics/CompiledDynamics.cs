using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Equations;
using EnsembleCluster.Equations.Compiling;
using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Ecology.Dynamics;

/// <summary>A web under a model file.</summary>
internal sealed class CompiledDynamics : WebDynamics
{
    private string[]? otherStates;

    /// <param name="bound">On a <see cref="FoodWeb"/>. This keeps it, and nothing else may move it afterwards.</param>
    /// <param name="settings">Of these, only the threshold, the closing window and the precision apply.</param>
    public CompiledDynamics(BoundModel bound, ReadOnlySpan<double> biomasses, BioenergeticParameters settings)
        : base((FoodWeb)bound.Web, settings.ClosingWindow, settings.Precision)
    {
        System = new(bound, biomasses, settings.ExtinctionThreshold);
        Start = WebState.Of(0, System.Start, Web.SpeciesCount);
    }

    public ModelSystem System { get; }

    public override WebState Start { get; }

    public override IReadOnlyList<string> OtherStates =>
        otherStates ??= [.. Enumerable.Range(Web.SpeciesCount, Start.Others.Length).Select(System.NameOf)];

    public override IReadOnlyList<string> OutputNames => System.OutputNames;

    public override bool DependsOnTime => System.DependsOnTime;

    public override bool IsEventful => System.Model.IsEventful;

    public override bool IsRandomInTime => System.Model.IsRandomInTime;

    public override double[] KeepingCounts(double[] moved) => System.KeepingCounts(moved);

    public override IEnumerable<StateElement> OtherElements() => System.Elements();

    internal override Problem ProblemFor(WebState from, double duration) => System.ProblemFor(duration);
}
