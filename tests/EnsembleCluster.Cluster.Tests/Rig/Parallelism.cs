// The scenarios mostly wait, so more of them run side by side than there are cores.
[assembly: Xunit.v3.Parallelization(MaxThreads = 6)]
