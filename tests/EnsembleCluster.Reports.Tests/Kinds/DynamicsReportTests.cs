using System.Globalization;

namespace EnsembleCluster.Reports.Tests.Kinds;

public class DynamicsReportTests
{
    [Fact]
    public async Task A_sweep_leads_with_its_courses_and_has_a_branch_for_each_end_of_a_cycle()
    {
        var report = WrittenReport.Of(
            "predator-prey", "studies/predator-prey.yaml", "sweep.grid.model.parameters.K=[0.5, 2, 4]");

        Assert.Contains("<h2 id=\"section-1\">Courses in time</h2>", report.Html);
        Assert.Superset(
            new HashSet<string> { "courses-prey", "courses-predator", "phase-plane", "bifurcation" },
            report.Figures.ToHashSet());
        var dots = Plotted(report, "bifurcation", "a,,Peaks and troughs,").ToLookup(dot => dot.X, dot => dot.Y);
        Assert.Equal([0.5], dots[0.5]);
        Assert.Equal([1], dots[2]);
        Assert.Equal([false, true], dots[4].Order().Select(prey => prey > 1));
        Assert.Contains("We ran the model rosenzweig-macarthur from t = 0 for 1,000 units of time.", report.Text);
        Assert.DoesNotContain("B is biomass", report.Text);
        await report.CheckInBrowserAsync();
    }

    [Fact]
    public void Individuals_are_drawn_in_steps_and_their_chance_of_extinction_with_its_interval()
    {
        var report = WrittenReport.Of(
            "small-population", "{kind: dynamics, model.name: birth-death, duration: 10, replicates: 300}");

        var path = Plotted(report, "courses", "a,,Run 2,");
        Assert.True(path.Count > 10);
        Assert.All(
            path.Zip(path.Skip(1)), leg => Assert.True(leg.First.X == leg.Second.X || leg.First.Y == leg.Second.Y));
        Assert.Contains("the middle 50% and 90% of 200 of the 300 runs", report.Text);
        Assert.Contains("N is lost for good by each time. A band is its 95% interval at each time.", report.Text);

        // The birth-death process gives 0.322.
        Assert.Equal(0.322, Plotted(report, "extinction", "a,,,")[^1].Y, 0.09);
    }

    [Fact]
    public void A_group_whose_runs_all_fail_is_left_out_of_the_figures()
    {
        var report = WrittenReport.Of(
            "dynamics-failing",
            "{kind: dynamics, model.name: rosenzweig-macarthur, sweep.grid.model.parameters.m: [-9, 0.25]}");

        Assert.Contains("grows without bound", report.Text);
        Assert.Contains("The states (Parameter m = 0.25) against time.", report.Text);
    }

    /// <summary>The points of a figure's table whose rows start with a text.</summary>
    private static List<(double X, double Y)> Plotted(WrittenReport report, string figure, string start)
    {
        static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
        return
        [
            .. from line in File.ReadLines(Path.Join(report.Folder, "figures", $"{figure}.csv"))
               where line.StartsWith(start, StringComparison.Ordinal)
               let cells = line.Split(',')
               select (Number(cells[6]), Number(cells[10])),
        ];
    }
}
