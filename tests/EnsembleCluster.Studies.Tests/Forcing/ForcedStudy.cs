using EnsembleCluster.Studies.Tests.Recording;

namespace EnsembleCluster.Studies.Tests.Forcing;

/// <summary>A folder with a model, a chain of three species, and a T that rises from 0 to 20 in 10 days.</summary>
internal sealed class ForcedStudy : IDisposable
{
    public const string OnWeb =
        "web.file: web.csv, masses: {model: given, file: species.csv}, biomasses.file: species.csv, replicates: 1";

    private readonly TempFolder folder = new();

    public ForcedStudy(string model)
    {
        Write("mine.yaml", model);
        Write("web.csv", "predator,prey\ngrazer,plant\nfish,grazer\n");
        Write("species.csv", "species,mass,biomass\nplant,1,1\ngrazer,10,0.5\nfish,100,0.3\n");
        Write("ramp.csv", "day,T\n0,0\n10,20\n");
    }

    public ForcedStudy Write(string name, string text)
    {
        folder.Write(name, text);
        return this;
    }

    /// <param name="keys">The study's, as within YAML's braces.</param>
    public Study Open(string keys) => StudyKinds.Open(folder.Write("study.yaml", $"{{model.file: mine.yaml, {keys}}}"));

    public Recorded Run(string keys) => new(Open(keys));

    public string Refusal(string keys) => Assert.Throws<BadInputException>(() => Open(keys)).Message;

    public void Dispose() => folder.Dispose();
}
