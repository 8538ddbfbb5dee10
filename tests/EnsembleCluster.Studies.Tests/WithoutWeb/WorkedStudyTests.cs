using System.Numerics;
using EnsembleCluster.Studies.Tests.Recording;
using static EnsembleCluster.Studies.Tests.WithoutWeb.LoneModel;

namespace EnsembleCluster.Studies.Tests.WithoutWeb;

/// <summary>The shipped studies, against the closed forms that their model files state.</summary>
public class WorkedStudyTests
{
    [Fact]
    public void Predator_and_prey_rest_where_their_isoclines_meet_and_cycle_past_the_Hopf_point()
    {
        var run = Recorded.Of("studies/predator-prey.yaml");
        var rows = run.Rows("replicates").ToLookup(row => row["model.parameters.K"] switch
        {
            < 0.9 => "alone",
            > 1.1 and < 2.7 => "resting",
            > 3.05 => "cycling",
            _ => "slow",
        });

        Assert.Equal([8, 31, 49], [rows["alone"].Count(), rows["resting"].Count(), rows["cycling"].Count()]);
        Assert.All(rows["alone"], row => Near(row["model.parameters.K"], row["prey.mean"], 1e-4));
        Assert.All(rows["resting"], row =>
        {
            Near(1, row["prey.min"], 1e-4);
            Near(2 * (1 - (1 / row["model.parameters.K"])), row["predator.max"], 1e-4);
        });
        Assert.All(rows["cycling"].Where((_, place) => place % 8 == 0), row =>
        {
            var prey = PreyByFixedSteps(row["model.parameters.K"]);
            Near(prey.Min(), row["prey.min"], 1e-5);
            Near(prey.Max(), row["prey.max"], 1e-5);
            Near(prey.Average(), row["prey.mean"], 1e-4);
        });
    }

    [Fact]
    public void The_stock_gives_its_yield_at_rest_which_is_greatest_at_the_effort_that_theory_gives()
    {
        static double Yield(double effort)
        {
            var survival = Math.Exp(-0.3);
            var perRecruit = Math.Pow(survival, 3) * (1 - effort) / (1 - (survival * (1 - effort)));
            return Math.Max(0, (3 * perRecruit) - 1) / 0.001 * effort / ((1 - effort) * Math.Sqrt(survival));
        }

        const string Study = "studies/sustainable-yield.yaml", Effort = "model.parameters.effort";
        var rows = Recorded.Of(Study).Rows("replicates");
        var longer = Recorded.Of(Study, "duration=200", $"sweep.grid.{Effort}=[0.1, 0.4, 0.6]").Rows("replicates");
        var best = Enumerable.Range(0, 600).Select(step => step / 1000.0).MaxBy(Yield);

        // The nearer the effort is to 0.49, at which the stock dies out, the longer it takes to come to rest.
        Assert.All(rows.Where(row => row[Effort] < 0.31), row => Near(Yield(row[Effort]), row["yield"], 0.005));
        Assert.All(longer, row => Assert.Equal(Yield(row[Effort]), row["yield"], 0.01));
        Assert.Equal(best, rows.MaxBy(row => row["yield"])![Effort], 0.01);
    }

    [Fact]
    public void A_small_population_dies_out_as_often_as_the_birth_and_death_process_says()
    {
        var groups = InProcess.Run("studies/small-population.yaml").Summary["groups"]!.AsArray();

        Assert.Equal(4, groups.Count);
        Assert.All(groups, group => Assert.All([25, 50, 100], step =>
        {
            var curve = group!["states"]![0]!["extinction"]!;
            var growth = Math.Exp(0.05 * (double)curve["time"]![step]!);
            var founders = (double)group["settings"]!["model.parameters.founders"]!;
            var chance = Math.Pow(0.5 * (growth - 1) / ((0.55 * growth) - 0.5), founders);
            Assert.Equal(chance, (double)curve["share"]![step]!, 3.5 * Math.Sqrt(chance * (1 - chance) / 2000));
        }));
    }

    [Theory, InlineData(5), InlineData(23)]
    public void Under_a_steady_quota_the_warnings_are_those_of_the_linearised_stock(double quota)
    {
        var means = InProcess.Run(
            "studies/early-warnings.yaml",
            "replicates=20",
            "window=0.3",
            $"model.parameters={{firstQuota: {quota}, rise: 0, memory: 200}}").Summary["groups"]![0]!["means"]!;

        var recovery = Math.Sqrt(1 - (quota / 25));
        Near(0.01 * 0.01 / (2 * recovery), (double)means["variance.mean"]!["value"]!, 0.08);
        Assert.Equal(Math.Exp(-recovery), (double)means["autocorrelation.mean"]!["value"]!, 0.04);
    }

    [Fact]
    public void Both_warnings_rise_before_the_stock_collapses_just_past_the_fold()
    {
        var group = InProcess.Run("studies/early-warnings.yaml", "replicates=12").Summary["groups"]![0]!;
        var states = group["states"]!.AsArray().ToDictionary(state => (string)state!["name"]!);
        double Median(string name, int step) => (double)states[name]!["bands"]!["median"]![step]!;

        // Without noise it is lost at 1,035.1, by midpoint steps of 0.001.
        Assert.Equal(1, (double)group["means"]!["N.lost"]!["value"]!);
        Assert.Equal(1035.1, (double)group["means"]!["N.lifetime"]!["value"]!, 8.0);
        Assert.InRange(Median("variance", 87) / Median("variance", 20), 2, 6);
        Assert.InRange(Median("autocorrelation", 87) - Median("autocorrelation", 20), 0.2, 0.5);
    }

    /// <summary>The prey through the closing window, by the classical Runge-Kutta method.</summary>
    private static List<double> PreyByFixedSteps(double capacity)
    {
        const double Step = 0.004;
        Complex Rates(Complex at)
        {
            var eaten = at.Real / (1 + at.Real) * at.Imaginary;
            return new((at.Real * (1 - (at.Real / capacity))) - eaten, (0.5 * eaten) - (0.25 * at.Imaginary));
        }

        List<double> prey = [];
        var state = new Complex(2, 0.5);
        for (var step = 0; step < 250_000; step++)
        {
            var first = Rates(state);
            var second = Rates(state + (Step / 2 * first));
            var third = Rates(state + (Step / 2 * second));
            state += Step / 6 * (first + (2 * second) + (2 * third) + Rates(state + (Step * third)));
            prey.Add(state.Real);
        }

        return prey[200_000..];
    }
}
