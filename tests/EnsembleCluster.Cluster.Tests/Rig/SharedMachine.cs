[assembly: Xunit.v3.Parallelization(MaxThreads = 6)]
[assembly: AssemblyFixture(typeof(SharedMachine))]

namespace EnsembleCluster.Cluster.Tests.Rig;

/// <summary>The scenarios mostly wait, so more run side by side than there are cores, and must be sparing.</summary>
public sealed class SharedMachine
{
    // These processes live for seconds, and would spend half their time optimising code that they seldom call.
    public SharedMachine() => Environment.SetEnvironmentVariable("DOTNET_TC_CallCountThreshold", "0x2000");
}
