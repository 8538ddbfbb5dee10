using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Equations;

namespace EnsembleCluster.Studies.Models;

/// <summary>
/// The sizes that a design point gives a model's sets, by model.sets or by the parameter that a set takes its size
/// from. Either key sets both the size and that parameter.
/// </summary>
internal sealed class SetSizes
{
    private readonly ModelSource source;
    private readonly Dictionary<string, int> ofSets = [];
    private readonly Dictionary<string, int> ofParameters = [];

    public SetSizes(ModelSource source, ModelSettings choice, StudyContext context)
    {
        this.source = source;
        foreach (var set in source.Sets)
        {
            var name = set.Key.Text;
            var parameter = source.Parameters.FirstOrDefault(one => one.Key.Text == set.Value.Text)?.Key.Text;
            if (parameter is not null && choice.Parameters.TryGetValue(parameter, out var value))
            {
                ofParameters[parameter] = double.IsInteger(value) && value is >= 1 and <= ModelLimits.SetSize
                    ? (int)value
                    : throw context.Refuse(
                        $"model.parameters.{parameter}",
                        $"this is the size of the set {name}, so it must be a whole number from 1 to "
                        + $"{ModelLimits.SetSize}, and not {value:g6}. To sweep it, list its values.");
            }

            if (choice.Sets.TryGetValue(name, out var size) && WhyNot(set, parameter, size) is { } problem)
            {
                throw context.Refuse($"model.sets.{name}", problem);
            }
        }
    }

    /// <summary>The same for two points whose sets have the same sizes.</summary>
    public string Key => $"{string.Concat(ofSets)} {string.Concat(ofParameters)}";

    public ModelSource Resized() => source with
    {
        Sets = [.. source.Sets.Select(set => set with { Value = Chosen(ofSets, set.Key, set.Value) })],
        Parameters =
            [.. source.Parameters.Select(one => one with { Value = Chosen(ofParameters, one.Key, one.Value) })],
    };

    private static SourceText Chosen(Dictionary<string, int> sizes, SourceText key, SourceText value) =>
        sizes.TryGetValue(key.Text, out var size) ? value with { Text = $"{size}" } : value;

    // Notes the size, if the set can have it.
    private string? WhyNot(SetSource set, string? parameter, int size)
    {
        if (set.Members is { Count: var count })
        {
            return count == size
                ? null
                : $"the model names the {count} members of this set, so its size is fixed. Change their list instead.";
        }

        if (parameter is null)
        {
            ofSets[set.Key.Text] = size;
            return null;
        }

        return ofParameters.TryAdd(parameter, size) || ofParameters[parameter] == size
            ? null
            : $"this set's size is the parameter {parameter}, which the study makes {ofParameters[parameter]}. "
                + $"Set model.parameters.{parameter} alone.";
    }
}
