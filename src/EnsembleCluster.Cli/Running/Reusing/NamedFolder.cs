using EnsembleCluster.Contracts;
using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Silo.Joining;
using EnsembleCluster.Silo.Lending;

namespace EnsembleCluster.Cli.Running.Reusing;

/// <summary>A folder that was given to <c>--reuse</c>. One that won't do is refused, and not passed over.</summary>
/// <param name="IsVerified">Whether every block of it is known to be whole.</param>
internal sealed record NamedFolder(string Location, bool IsVerified)
{
    /// <summary>Finds what is wrong before the new run's folder is made, as far as that needs no room.</summary>
    /// <param name="inFull">False for the processes of a joined run, of which only the holder reads the store.</param>
    public static NamedFolder Check(string path, Study study, bool inFull, CancellationToken cancellation)
    {
        try
        {
            var manifest = ManifestOf(path);
            if (!inFull || StoreHandover.AtRestIn(path) is null)
            {
                return new(path, IsVerified: false);
            }

            using var earlier = LentFolder.Open(path, manifest, borrower: null);
            Offers.RequireKind(earlier?.Kind ?? study.Kind, study);
            earlier?.Verify(cancellation);
            return new(path, IsVerified: true);
        }
        catch (Exception error) when (IsItsFault(error))
        {
            throw Refusal(path, error);
        }
    }

    /// <exception cref="BadInputException">It is not the folder of a run that this build can take from.</exception>
    public static RunManifest ManifestOf(string path)
    {
        var manifest = RunManifest.Read(path) is { RunId: { } id } read && RunId.IsWellFormed(id) ? read : null;
        var problem = manifest switch
        {
            null when !Path.Exists(path) => "There is no such folder.",
            null => $"It is not the folder of a run, or its {RunManifest.FileName} is missing or damaged.",
            { Format: > Versions.Format } =>
                $"A later release wrote it, {Wording.Printable(manifest.ProductVersion)}. Upgrade to open it.",
            _ when !StoreHandover.HasStore(path) =>
                $"It has no {Term.StoreName}, which is where results are taken from. If they were fetched from a "
                + $"cluster, reuse them there: ensemble submit --reuse {manifest.RunId}",
            _ => null,
        };
        return problem is null ? manifest! : throw new BadInputException(problem);
    }

    public static bool IsItsFault(Exception error) =>
        error is BadInputException or InvalidDataException or IOException or UnauthorizedAccessException;

    public static BadInputException Refusal(string path, Exception cause) =>
        new($"--reuse: {Wording.Quote(path)} can't be reused. {cause.Message}", cause);
}
