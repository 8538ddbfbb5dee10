namespace EnsembleCluster.Studies.Tests.Persistence;

/// <summary>A user's web with its measurements, in a folder of its own.</summary>
internal sealed class Pond(string links, string species = "") : IDisposable
{
    private readonly TempFolder folder = new();

    /// <param name="settings">More keys of a flow mapping. The table of species is <c>species.csv</c>.</param>
    public string Study(string kind, string settings = "")
    {
        folder.Write("web.csv", $"predator,prey,strength\n{links.Replace(';', '\n')}\n");
        folder.Write("species.csv", $"species,mass,biomass\n{species.Replace(';', '\n')}\n");
        return folder.Write("pond.yaml", $"{{ kind: {kind}, web: {{ file: web.csv }}, {settings} }}");
    }

    public void Dispose() => folder.Dispose();
}
