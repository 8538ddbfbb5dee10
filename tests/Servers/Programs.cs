namespace EnsembleCluster.Testing;

internal static class Programs
{
    /// <summary>The program's name, once it is known to be on the PATH.</summary>
    public static string Require(string name)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        Repository.Require(folders.Any(folder => File.Exists(Path.Join(folder, name))), $"{name} is not on the PATH.");
        return name;
    }

    /// <summary>The command with its output sent to standard error, where it can be read while it runs.</summary>
    public static string[] Logging(params string[] command) => ["bash", "-c", "exec \"$@\" >&2", "bash", .. command];
}
