namespace EnsembleCluster.Benchmarks;

/// <summary>One comparison with a peer. <c>scripts/bench</c> finds every class that implements this.</summary>
internal interface IBenchmark
{
    /// <summary>What to call it on the command line, in kebab-case.</summary>
    string Name { get; }

    /// <summary>Times our code and its peers on the same inputs, and prints a small table.</summary>
    void Run(Bench bench);
}
