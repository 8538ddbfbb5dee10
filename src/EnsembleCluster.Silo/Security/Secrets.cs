namespace EnsembleCluster.Silo.Security;

/// <summary>The passwords and keys that a silo was given, so that it can keep them out of all it writes.</summary>
internal sealed class Secrets(IEnumerable<string?> values)
{
    private readonly string[] forms =
    [
        .. values.OfType<string>().Where(value => value.Length > 0)
            .SelectMany(value => new[] { value, Uri.EscapeDataString(value), Uri.UnescapeDataString(value) })
            .Distinct().OrderByDescending(form => form.Length),
    ];

    public string Scrub(string text) =>
        forms.Aggregate(text, (scrubbed, form) => scrubbed.Replace(form, "***", StringComparison.Ordinal));
}
