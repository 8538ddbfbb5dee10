namespace EnsembleCluster.Equations;

/// <summary>What gives a model its species and the links between them. Both are numbered from 0.</summary>
internal interface IWeb
{
    IReadOnlyList<string> Names { get; }

    int SpeciesCount { get; }

    int LinkCount { get; }

    /// <summary>In rising order. A species' links follow one another.</summary>
    ReadOnlySpan<int> PreyOf(int species);

    ReadOnlySpan<int> PredatorsOf(int species);

    bool IsProducer(int species);

    /// <summary>The link's number, or -1.</summary>
    int IndexOfLink(int predator, int prey);

    (int Predator, int Prey) LinkAt(int link);

    double[] Levels();
}

/// <summary>What a model that needs no web is bound to.</summary>
internal sealed class NoWeb : IWeb
{
    public static NoWeb Instance { get; } = new();

    public IReadOnlyList<string> Names => [];

    public int SpeciesCount => 0;

    public int LinkCount => 0;

    public ReadOnlySpan<int> PreyOf(int species) => [];

    public ReadOnlySpan<int> PredatorsOf(int species) => [];

    public bool IsProducer(int species) => false;

    public int IndexOfLink(int predator, int prey) => -1;

    public (int Predator, int Prey) LinkAt(int link) => throw new ArgumentOutOfRangeException(nameof(link));

    public double[] Levels() => [];
}
