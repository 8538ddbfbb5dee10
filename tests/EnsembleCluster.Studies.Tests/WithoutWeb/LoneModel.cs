using EnsembleCluster.Studies.Tests.Recording;

namespace EnsembleCluster.Studies.Tests.WithoutWeb;

/// <summary>A study of <c>kind: dynamics</c> on a model file, which runs for 10 unless told otherwise.</summary>
internal sealed class LoneModel : IDisposable
{
    private readonly TempFolder folder = new();

    public LoneModel(string model) => Write("mine.yaml", model);

    public static Recorded.Row Row(string model, params string[] sets)
    {
        using var study = new LoneModel(model);
        return study.Run(sets).Rows("replicates").Single();
    }

    /// <summary>To a share of the expected value.</summary>
    public static void Near(double expected, double actual, double share) =>
        Assert.Equal(expected, actual, share * Math.Abs(expected));

    public string Write(string name, string text) => folder.Write(name, text);

    public Study Open(params string[] sets) =>
        StudyKinds.Open(Write("study.yaml", "{kind: dynamics, model: {file: mine.yaml}, duration: 10}"), sets);

    public Recorded Run(params string[] sets) => new(Open(sets));

    public string Refusal(params string[] sets) => Assert.Throws<BadInputException>(() => Open(sets)).Message;

    public void Dispose() => folder.Dispose();
}
