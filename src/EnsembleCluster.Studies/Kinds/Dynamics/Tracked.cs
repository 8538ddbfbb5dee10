using EnsembleCluster.Equations;

namespace EnsembleCluster.Studies.Kinds.Dynamics;

/// <summary>A number that has columns of its own: a state, one of its members, or the sum of them.</summary>
/// <param name="Name">"N", "N[egg]" or "N.total".</param>
/// <param name="Places">What it adds up, in a state vector.</param>
/// <param name="IsStill">Whether only events change it.</param>
internal sealed record Tracked(string Name, int[] Places, bool IsPopulation, bool IsStill)
{
    public const int MostMembers = 50;
    public const int MostMembersInAll = 200;

    public bool IsTotal { get; private init; }

    public bool IsMember { get; private init; }

    public static string NameOf(StateElement element) =>
        element.Index is null ? element.Name : $"{element.Name}[{element.Index}]";

    /// <param name="leftOut">Hears of each state whose members are too many to have columns.</param>
    public static Tracked[] AllIn(CheckedModel model, IEnumerable<StateElement> elements, Action<string> leftOut)
    {
        List<Tracked> all = [];
        var room = MostMembersInAll;
        foreach (var members in elements.GroupBy(element => element.Name))
        {
            var state = model.States.First(one => one.Value.Name == members.Key);
            var whole = new Tracked(
                members.Key, [.. members.Select(member => member.Place)], state.IsPopulation, state.IsStill);
            if (state.Value.Shape.IndexCount == 0)
            {
                all.Add(whole);
                continue;
            }

            var fits = whole.Places.Length <= Math.Min(MostMembers, room);
            if (state.IsPopulation || !fits)
            {
                all.Add(whole with { Name = $"{whole.Name}.total", IsTotal = true });
            }

            if (fits)
            {
                room -= whole.Places.Length;
                all.AddRange(members.Select(one =>
                    whole with { Name = NameOf(one), Places = [one.Place], IsMember = true }));
            }
            else
            {
                leftOut(whole.Name);
            }
        }

        return [.. all];
    }

    public double In(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var place in Places)
        {
            sum += values[place];
        }

        return sum;
    }
}
