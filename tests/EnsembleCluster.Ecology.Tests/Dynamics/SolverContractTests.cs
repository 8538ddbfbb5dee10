using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Ecology.Webs;
using static EnsembleCluster.Ecology.Tests.Dynamics.Systems;

namespace EnsembleCluster.Ecology.Tests.Dynamics;

public sealed class SolverContractTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(SolverPrecision.Standard)]
    [InlineData(SolverPrecision.High)]
    public void A_longer_run_allocates_no_more(SolverPrecision precision)
    {
        long Allocated(BioenergeticSystem system, double duration) => Enumerable.Range(0, 3).Min(_ =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            BioenergeticSolver.Solve(system, duration, CancellationToken.None);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        });

        // One run cycles on explicit steps. The other loses species and settles on implicit ones.
        foreach (var system in (BioenergeticSystem[])[Pair(0.5, 0.5), OfThePaper("diet-mean", 5)])
        {
            var precise = system with { Parameters = new() { Precision = precision } };
            Assert.InRange(Allocated(precise, 10_000), 1, Allocated(precise, 1));
        }
    }

    [Fact]
    public void A_trace_names_each_cause_of_extinction()
    {
        ExtinctionCause? CauseOfFirst(BioenergeticSystem system) =>
            BioenergeticSolver.Trace(system, 5_000, Token).Causes[0];

        Assert.Equal(ExtinctionCause.Starved, CauseOfFirst(Plain([0.5, 0], new Link(0, 1))));
        Assert.Equal(ExtinctionCause.Eaten, CauseOfFirst(Pair(0.5, 1e3)));
        Assert.Equal(ExtinctionCause.Harvested, CauseOfFirst(Plain([0.5]) with { HarvestRates = new[] { 2.0 } }));
        Assert.Equal(
            ExtinctionCause.Outcompeted,
            CauseOfFirst(Plain([0.1, 0.5]) with { Parameters = new() { ProducerCompetition = 2 } }));
    }

    [Theory]
    [InlineData(double.NaN, 1, "log-mass")]
    [InlineData(0, double.PositiveInfinity, "strength")]
    [InlineData(0, -1, "strength")]
    [InlineData(-4_000, 1, "too extreme")]
    public void A_wild_draw_is_a_numerical_failure_that_names_its_cause(double logMass, double strength, string cause)
    {
        var system = Pair(0.5, 0.5) with { LogMasses = new[] { 0, logMass }, Strengths = new[] { strength } };

        var failure = Assert.Throws<NumericalFailureException>(() => BioenergeticSolver.Solve(system, 100, Token));

        Assert.Contains(cause, failure.Message);
    }

    [Fact]
    public void A_run_that_cannot_end_fails_after_a_bounded_number_of_steps()
    {
        var failure =
            Assert.Throws<NumericalFailureException>(() => BioenergeticSolver.Solve(Pair(0.5, 0.5), 1e12, Token));

        Assert.Contains("too fast for this duration", failure.Message);
    }

    [Theory]
    [InlineData(-40)]
    [InlineData(-15)]
    [InlineData(400)]
    public void An_extreme_mass_gives_finite_results(double logMass)
    {
        var system = OfThePaper("diet-mean", 0);
        var logMasses = system.LogMasses.ToArray();
        logMasses[Enumerable.Range(0, 50).Last(species => !system.Web.IsProducer(species))] = logMass;

        var outcome = BioenergeticSolver.Solve(system with { LogMasses = logMasses }, 100, Token);

        Assert.All(outcome.FinalBiomasses.Concat(outcome.MeanBiomasses), biomass => Assert.InRange(biomass, 0, 1e6));
    }

    [Fact]
    public void A_meaningless_system_is_the_callers_mistake()
    {
        void AssertRefused(BioenergeticSystem system, double duration, string cause) => Assert.Contains(
            cause, Assert.Throws<ArgumentException>(() => BioenergeticSolver.Solve(system, duration, Token)).Message);

        AssertRefused(Pair(1, 1), -1, "duration");
        AssertRefused(Pair(1, 1) with { Strengths = new double[2] }, 1, "one strength");
        AssertRefused(Pair(1, 1) with { Parameters = new() { HillExponent = 0.5 } }, 1, "Hill");
    }

    [Fact]
    public void A_cancelled_run_stops() => Assert.Throws<OperationCanceledException>(
        () => BioenergeticSolver.Solve(Pair(0.5, 0.5), 1e12, new(canceled: true)));
}
