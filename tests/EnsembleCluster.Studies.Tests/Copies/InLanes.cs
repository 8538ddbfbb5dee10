using EnsembleCluster.Equations;
using EnsembleCluster.Equations.Copies;
using EnsembleCluster.Studies.Models;

namespace EnsembleCluster.Studies.Tests.Copies;

/// <summary>A model file with no web, whose copies are solved in lanes and in no other way.</summary>
internal sealed class InLanes
{
    public InLanes(string yaml)
    {
        var model = ModelFile.Check(ModelFile.Read("m.yaml", yaml) with { HasWeb = false });
        var template = new BoundModel(model, ModelInputs.WithoutWeb);
        int[][] each = [.. Enumerable.Range(0, template.StateCount).Select(place => new[] { place })];
        Solver = CopySolver.For(template, new(each));
    }

    public CopySolver? Solver { get; }

    /// <summary>Its window is the last half of the run.</summary>
    public static Copy CopyOf(long run, double duration, double threshold = 1e-30) =>
        new(ModelInputs.WithoutWeb with { Seed = 1, Coordinates = new[] { run } }, duration, duration / 2, threshold);

    public static double[] Numbers(CopyEnd end) =>
        [.. end.Values, .. end.LossTimes, .. end.Means, .. end.Lowest, .. end.Highest, .. end.Outputs];

    /// <summary>Null if it left its lane.</summary>
    public CopyEnd? Solve(Copy copy) => Solver!.Solve(copy, TestContext.Current.CancellationToken);

    public CopyEnd?[] Solve(Copy[] copies)
    {
        var ends = new CopyEnd?[copies.Length];
        foreach (var (place, end) in Solver!.Solve(copies, TestContext.Current.CancellationToken))
        {
            ends[place] = end;
        }

        return ends;
    }
}
