using System.Reflection;
using EnsembleCluster.Engine.Settings;

namespace EnsembleCluster.Engine.Reuse;

/// <summary>A setting on which a replicate's values may depend.</summary>
internal sealed record ResultKey(string Key, Func<object, object?> ValueIn)
{
    /// <summary>Every setting counts, unless it is marked <see cref="ChangesNoReplicateAttribute"/>.</summary>
    public static IEnumerable<ResultKey> AllOf(Type settings) => Under(settings, "", root => root);

    // A group that may be absent is taken whole, since being absent differs from having its defaults.
    private static IEnumerable<ResultKey> Under(Type type, string parent, Func<object, object?> ownerIn) =>
        Setting.AllOf(type)
            .Where(setting => !setting.Property!.IsDefined(typeof(ChangesNoReplicateAttribute)))
            .SelectMany(setting =>
            {
                object? ValueIn(object root) => setting.Get(ownerIn(root)!);
                return setting is { Shape: Shape.Group, Optional: false }
                    ? Under(setting.Type, $"{parent}{setting.Name}.", ValueIn)
                    : [new(parent + setting.Name, ValueIn)];
            });
}
