namespace EnsembleCluster.Reports.Tests.Kinds;

public sealed class ModelLanguageReportTests
{
    private const string OdeSolver = "Rosenbrock";

    private const string Stock = """
        parameters: { sigma: 0.1, tau: 2, n: 2 }
        sets: { stage: [egg, <b>young</b>, adult], ground: n }
        populations: [N]
        forcing:
          T: { file: warmth.csv, time: day, repeat: 4 }
        define:
          g[s in stage]: 0.5 * exp(0.1 * T)
          g[adult]: 0
          m[s in stage]: if(s == adult, 0.2, 1) * exp(0.3 * red(tau))
          m[egg]: 1
          weather: white()
        initial:
          N[s in stage]: 5
          caught[p in ground]: 0
        rates:
          N[s in stage]: g[s - 1] * N[s - 1] - (g[s] + m[s]) * N[s] + sigma * N[s] * (weather + white())
          N[egg]: 12 * N[adult] / (1 + N[adult]) - (g[egg] + m[egg]) * N[egg]
        events:
          stocking:
            at: [1, 2.5]
            set:
              N["<b>young</b>"]: N["<b>young</b>"] + 5
          harvest:
            every: 1
            from: 0.5
            set:
              N[adult]: 0.5 * N[adult]
              caught[p in ground]: caught[p] + 0.5 * N[adult] / n
          cull:
            when: N[egg] > 30
            set: { N: 1 }
          storm[s in stage]:
            rate: 0.1 * (1 + T^2)
            set:
              N[s]: N[s] * uniform(0.2, 1)
        """;

    [Fact]
    public async Task The_whole_language_is_printed_and_its_scheme_is_stated()
    {
        var report = Report(
            "model-language", Stock, "kind: dynamics, start: 1, sweep: { grid: { model.sets.ground: [2, 3] } }");

        string[] wanted =
        [
            "s in stage, unless another line names it", "stands for dX = f dt + g dW", "Ornstein–Uhlenbeck process",
            "by itself for each s in stage", "N is a population", "caught has no rate",
            "the members egg, <b>young</b> and adult", "The size of the set ground is n = 2, 3.",
            "T is a function of t, read from warmth.csv", "made afresh each time that its event fires",
            "unless an event raised it again", "stochastic Runge–Kutta", "Scheduled events were applied",
            "forced by T from warmth.csv, interpolated linearly and repeated with a period of 4",
            "An event on a condition", "Random events were simulated one by one",
        ];
        Assert.All(wanted, text => Assert.Contains(text, report.Text, StringComparison.Ordinal));
        Assert.DoesNotContain(OdeSolver, report.Text, StringComparison.Ordinal);
        Assert.DoesNotContain("made once", report.Text, StringComparison.Ordinal);
        Assert.DoesNotContain("<b>young", report.Html, StringComparison.Ordinal);
        await report.CheckInBrowserAsync();
    }

    [Theory]
    [InlineData("initial: { N: 5 }\nevents:\n  death: { rate: N, set: { N: N - 1 } }", "only at events", OdeSolver)]
    [InlineData("initial: { N: 5 }\nrates: { N: -N }", OdeSolver, "was lost")]
    [InlineData("populations: [N]\ninitial: { N: 5 }\nrates: { N: -N }", "was lost for good", "event")]
    [InlineData("parameters: { s: 0 }\ninitial: { N: 5 }\nrates:\n  N: s * white()", "strength of 0", "Red noise")]
    public void The_methods_say_only_what_applies(string model, string said, string unsaid)
    {
        var text = Report("model-methods", model, "kind: dynamics").Text;
        var methods = text.Split("We ran the model")[1].Split("The results rest")[0];

        Assert.Contains(said, methods, StringComparison.Ordinal);
        Assert.DoesNotContain(unsaid, methods, StringComparison.Ordinal);
    }

    [Fact]
    public void On_a_users_web_species_are_printed_by_name_and_noise_replaces_the_usual_solver()
    {
        var report = Report(
            "model-species",
            """
            define:
              a[i,j]: 1
              a[cod, "water flea"]: 2
            rates:
              B[i]: B[i] * (1 - B[i] + 0.1 * white()) + sum(j in prey(i), a[i,j] * B[j])
              B[cod]: -0.1 * B[cod]
            """,
            "kind: persistence, web: { file: web.csv }");

        Assert.Contains("<mtext>water flea</mtext>", report.Html, StringComparison.Ordinal);
        Assert.Contains("where i eats j, unless another line names it", report.Text, StringComparison.Ordinal);
        Assert.Contains("stochastic Runge–Kutta", report.Text, StringComparison.Ordinal);
        Assert.DoesNotContain(OdeSolver, report.Text, StringComparison.Ordinal);
    }

    private static WrittenReport Report(string name, string model, string settings)
    {
        using var folder = new TempFolder();
        folder.Write("mine.yaml", model);
        folder.Write("warmth.csv", "day,T\n0,1\n2,3\n");
        folder.Write("web.csv", "predator,prey\nwater flea,alga\ncod,water flea\n");
        var study = $"{{ {settings}, model: {{ file: mine.yaml }}, replicates: 3, duration: 3 }}";
        return WrittenReport.Of(name, folder.Write("study.yaml", study));
    }
}
