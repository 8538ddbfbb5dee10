using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Equations;

namespace EnsembleCluster.Ecology.Tests.Compiling;

internal static class Files
{
    public static CheckedModel OfThePaper { get; } = Check("""
        define x[i in consumers]: 0.2227 * M[i]^-0.25
        define D[i]: 0.5 + sum(j in prey(i), w[i,j] * B[j])
        define F[i,j]: w[i,j] * B[j] / D[i]
        define eaten[i]: sum(k in predators(i), x[k] * 8 * B[k] * F[k,i] / 0.85)
        rates B[i in producers]: B[i] * (1 - sum(p in producers, B[p])) - eaten[i]
        rates B[i in consumers]: x[i] * B[i] * (8 * sum(j in prey(i), F[i,j]) - 1) - eaten[i]
        """);

    public static CheckedModel WithNutrients { get; } = Check("""
        sets nutrients: 2
        define half[p in producers, n in nutrients]: uniform(0.1, 0.2)
        define q[i in consumers]: uniform(1.2, 2)
        define U[p in producers]: (1 + 0.2 * sin(t / 58)) * B[p] * min(n in nutrients, N[n] / (half[p,n] + N[n]))
        define F[i,j]: w[i,j] * B[j]^q[i] / (1 + B[i] + sum(l in prey(i), w[i,l] * B[l]^q[i]))
        initial N[n in nutrients]: 5
        rates N[n in nutrients]: 0.25 * (10 - N[n]) - sum(p in producers, U[p])
        rates B[i]: U[i] - 0.1 * B[i] + 0.6 * B[i] * sum(j in prey(i), F[i,j]) - sum(k in predators(i), B[k] * F[k,i])
        outputs production: sum(p in producers, U[p])
        """);

    public static CheckedModel Check(string lines) => ModelChecker.Check(Source(lines));

    public static CheckedModel CheckWithoutWeb(string lines) =>
        ModelChecker.Check(Source(lines) with { HasWeb = false });

    /// <summary>Each line is a section, a key and, after a colon, its value.</summary>
    public static ModelSource Source(string lines) => ModelSource.Of(
        lines.Split('\n').Select(line => line.Split(':', 2)).Select(parts =>
            (parts[0].Split(' ', 2)[0], parts[0].Split(' ', 2)[1], parts[1].Trim())));

    public static BoundModel Bind(CheckedModel model, BioenergeticSystem system) =>
        new(model, new(system.Web, Array.ConvertAll(system.LogMasses.ToArray(), Math.Exp), system.Strengths));

    public static CompiledDynamics On(CheckedModel model, BioenergeticSystem system) =>
        new(Bind(model, system), system.InitialBiomasses.Span, system.Parameters);
}
