using System.Text.Json.Nodes;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Studies.Tests.Models;

namespace EnsembleCluster.Studies.Tests.Checking;

/// <summary>Each of the solver's safeguards is taken out of both solves, and the study must then warn.</summary>
public sealed class SafeguardTests
{
    private const string Neutral = """
        rates:
          B[i in producers]: B[i] * (1 - sum(k in predators(i), B[k]))
          B[i in consumers]: B[i] * (0.5 * sum(j in prey(i), B[j]) - 0.5)
        """;

    // The equilibrium, at 1 and 2, is unstable, and a slight push starts the cycle.
    private const string Unstable = """
        define:
          grazers: sum(k in consumers, B[k])
        rates:
          B[i in producers]: B[i] * (31 / 21 * (1 + 1e-12 - B[i] / 3.1) - grazers / (1 + B[i]))
          B[i in consumers]: B[i] * (0.1 * sum(j in prey(i), B[j] / (1 + B[j])) - 0.05)
        """;

    private const string Window = """
        initial: { clock: 0 }
        rates:
          clock: 1
          B[i]: -B[i] * max(0, 1 - abs(clock - 200))
        """;

    private const string Pulses = """
        rates:
          B[i]: B[i] * (1 - B[i])
        outputs:
          spawning: exp(1000 * (cos(2 * pi * t / 3.65) - 1))
        """;

    [Theory]
    [InlineData(nameof(Safeguard.Tightness), Neutral, "variability", 20_000)]
    [InlineData(nameof(Safeguard.Growth), Unstable, "variability")]
    [InlineData(nameof(Safeguard.Watch), Window, "totalBiomass")]
    [InlineData(nameof(Safeguard.Watch), Pulses, "spawning")]
    public void Without_a_safeguard_the_check_finds_the_error(
        string safeguard, string model, string response, int duration = 3_000)
    {
        using var study = new ModelStudy(model);
        JsonNode Run() =>
            InProcess.RunChecked(study.Path(), "solver.precision=standard", $"duration={duration}").Summary;

        string? Verdict(JsonNode summary) => (string?)summary["accuracy"]!["responses"]![response]!["verdict"];

        var asWritten = Run();

        // An output with a switch keeps a model out of lanes, which have no safeguard that can be taken out.
        study.Write("mine.yaml", model + (model.Contains("outputs:") ? "" : "\noutputs:") + "\n  begun: t > 1");
        var sound = Run();
        var flawed = Safeguards.Without(Enum.Parse<Safeguard>(safeguard), Run);

        Assert.Equal("none", Verdict(asWritten));
        Assert.Equal("none", Verdict(sound));
        Assert.Equal("error", Verdict(flawed));
        Assert.Contains(
            flawed["warnings"]!.AsArray().GetValues<string>(),
            warning => warning.Contains("Set solver.precision", StringComparison.Ordinal));
    }
}
