namespace EnsembleCluster.Equations;

/// <summary>The species that may stand at one end of a layer's links.</summary>
internal enum LayerEnd
{
    Species,
    Producers,
    Consumers,

    /// <summary>Any species that has a predator.</summary>
    Prey,
}

/// <summary>Links between species other than feeding, each from a source to a target. None is a self-link.</summary>
internal sealed record Layer(string Name, LayerEnd From, LayerEnd To)
{
    /// <summary>Whether links are drawn in pairs, one each way.</summary>
    public bool Symmetric { get; init; }

    /// <summary>Whether the two species must have a prey in common.</summary>
    public bool SharingPrey { get; init; }

    /// <summary>How many links to draw. It depends on parameters alone.</summary>
    public Term? Links { get; init; }

    /// <summary>Whether a web with too little room gets all its possible links, in place of a failure.</summary>
    public bool OrFewer { get; init; }

    /// <summary>The share of the possible links to draw, in place of <see cref="Links"/>.</summary>
    public Term? Connectance { get; init; }

    /// <summary>The table that lists the links, in place of a draw.</summary>
    public string? File { get; init; }

    /// <summary>Such as "a connectance of 0.1".</summary>
    public string SizeAsWritten { get; init; } = "";

    /// <summary>Such as "from species to other producers".</summary>
    public string Constraints => $"from {Describe(From)} to other {Describe(To)}"
        + (SharingPrey ? " that share a prey with them" : "")
        + (Symmetric ? ", both ways" : "");

    private static string Describe(LayerEnd end) =>
        end == LayerEnd.Prey ? "species that have a predator" : end.ToString().ToLowerInvariant();
}
