namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// What a compiled model needs of a web alone: the tuples of its spaces, and the edges between them before they have
/// weights. Replicates on one web share it, and it doesn't change once it is made.
/// </summary>
internal sealed class WebSpaces
{
    // A thread takes the replicates of a web one after another.
    [ThreadStatic]
    private static WebSpaces? recent;

    private readonly CompiledModel model;
    private readonly IWeb web;
    private readonly Dictionary<Space, Tuples> spaces = [];
    private readonly Edges?[] edges;

    // The tables that count or test members, which need nothing but the web.
    private readonly double[]?[] counts;

    private WebSpaces(CompiledModel model, BoundModel bound)
    {
        this.model = model;
        web = bound.Web;
        edges = new Edges[model.NodeCount];
        counts = new double[model.NodeCount][];
        Sizes = new int[model.NodeCount];
        EdgeSpaceSizes = new int[model.NodeCount];
        Tuples Listed(Space space) =>
            spaces.TryGetValue(space, out var tuples) ? tuples : spaces[space] = new(space, bound);

        foreach (var node in model.Nodes)
        {
            ValueCount += Sizes[node.Number] = Listed(node.Space).Count;
            Tuples.RequireRoom(ValueCount / 2);
            counts[node.Number] = node.Term is Membership or MemberCount ? ValuesOf(node, bound) : null;
            if (node.Operation < Operation.Gather)
            {
                continue;
            }

            var along = Listed(node.EdgeSpace);
            EdgeSpaceSizes[node.Number] = along.Count;
            edges[node.Number] = edges[model.FirstAlong[node.Number]] ?? Connect(node, along);
        }
    }

    /// <summary>How many values each node has, by its number.</summary>
    public int[] Sizes { get; }

    /// <summary>The same for the space of each node's edges.</summary>
    public int[] EdgeSpaceSizes { get; }

    public long ValueCount { get; }

    public static WebSpaces Of(CompiledModel model, BoundModel bound) =>
        recent?.model == model && recent.web == bound.Web && bound.Model.Layers.Count == 0
            ? recent
            : recent = new(model, bound);

    public Tuples TuplesOf(Space space) => spaces[space];

    public Edges EdgesOf(Node node) => edges[node.Number]!;

    /// <summary>A table's term, for each of its tuples.</summary>
    public double[] ValuesOf(Node table, BoundModel bound)
    {
        if (counts[table.Number] is { } known)
        {
            return known;
        }

        var tuples = TuplesOf(table.Space);
        var values = new double[tuples.Count];
        Span<int> indices = stackalloc int[ModelLimits.Indices];
        for (var tuple = 0; tuple < values.Length; tuple++)
        {
            for (var place = 0; place < table.From.Length; place++)
            {
                indices[table.From[place]] = tuples.Indices[place][tuple];
            }

            values[tuple] = bound.Evaluate(table.Term!, indices);
        }

        return values;
    }

    private Edges Connect(Node node, Tuples along)
    {
        var own = TuplesOf(node.Space);
        int[] targets = node.IsReduction ? along.Project(node.To, own) : [.. Enumerable.Range(0, own.Count)];
        return new(own.Count, targets, along.Project(node.From, TuplesOf(node.Source.Space)), null);
    }
}
