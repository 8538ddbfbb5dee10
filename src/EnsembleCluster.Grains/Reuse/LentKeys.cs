using System.Text;

namespace EnsembleCluster.Grains.Reuse;

/// <summary>
/// The records of another folder's store are read through the run's own, under keys that name the folder. A copied
/// folder has the same keys as its original, so they can't be left as they are.
/// </summary>
internal static class LentKeys
{
    private const char Mark = '~';
    private const int AliasLength = 12;

    public static string AliasOf(string folder) => StudyBundle.Sha256(Encoding.UTF8.GetBytes(folder))[..AliasLength];

    public static string IdIn(string? folder, string id) => folder is null ? id : $"{AliasOf(folder)}{Mark}{id}";

    public static string PlainId(string id) => id[(id.IndexOf(Mark) + 1)..];

    /// <summary>The folder's alias, and the key in its own store. Null for a key that is not lent.</summary>
    public static (string Alias, GrainId Key)? Split(GrainId key) =>
        key.Key.ToString().Split(Mark) is [var alias, var own] ? (alias, GrainId.Create(key.Type, own)) : null;
}
