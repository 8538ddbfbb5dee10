using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>The tuples of a space on one web, in rising order.</summary>
internal sealed class Tuples
{
    public Tuples(Space space, BoundModel bound)
    {
        Count = 1;
        Indices = [];
        for (var place = 0; place < space.Axes.Length; place++)
        {
            Extend(space, place, bound);
        }
    }

    public int Count { get; private set; }

    /// <summary>For each index of the space, its value in each tuple.</summary>
    public int[][] Indices { get; private set; }

    /// <summary>
    /// For each of these tuples, the number of the one that some of its indices make in another space, or -1.
    /// </summary>
    public int[] Project(int[] places, Tuples other) => places switch
    {
        [] => new int[Count],
        [var only] => Indices[only],
        _ when other == this && places.Index().All(place => place.Index == place.Item) =>
            [.. Enumerable.Range(0, Count)],
        _ => [.. Enumerable.Range(0, Count).Select(tuple => other.Find(this, tuple, places))],
    };

    private int Find(Tuples from, int tuple, int[] places)
    {
        int low = 0, high = Count - 1;
        while (low <= high)
        {
            var middle = (low + high) / 2;
            var order = 0;
            for (var place = 0; order == 0 && place < places.Length; place++)
            {
                order = Indices[place][middle] - from.Indices[places[place]][tuple];
            }

            if (order == 0)
            {
                return middle;
            }

            low = order < 0 ? middle + 1 : low;
            high = order < 0 ? high : middle - 1;
        }

        return -1;
    }

    private void Extend(Space space, int place, BoundModel bound)
    {
        var relations = Array.FindAll(space.Relations, one => Math.Max(one.First, one.Second) == place);

        // One relation lists the candidates, and any others sift them.
        var lister = Array.FindIndex(relations, one => one.Kind != RelationKind.Source || one.Second == place);
        var candidates = lister < 0
            ? Domain.AllOf(space.Axes[place])
            : DomainOf(relations[lister], place, space.Axes[place]);
        var sieves = relations.Where((_, number) => number != lister)
            .Select(one => (Domain: DomainOf(one, one.Second, space.Axes[place]), Member: one.Second))
            .ToArray();

        List<int> parents = new(bound.Web.LinkCount), members = new(bound.Web.LinkCount);
        var tuple = new int[ModelLimits.Indices];
        for (var parent = 0; parent < Count; parent++)
        {
            for (var earlier = 0; earlier < place; earlier++)
            {
                tuple[earlier] = Indices[earlier][parent];
            }

            foreach (var member in bound.Members(candidates, tuple))
            {
                tuple[place] = member;
                if (sieves.Length == 0 || Passes(sieves, tuple, bound))
                {
                    parents.Add(parent);
                    members.Add(member);
                }
            }

            RequireRoom(members.Count);
        }

        Indices = [.. Indices.Select(values => Picked(values, CollectionsMarshal.AsSpan(parents))), [.. members]];
        Count = members.Count;
    }

    public static void RequireRoom(long values)
    {
        if (values > ModelLimits.Values)
        {
            throw new NumericalFailureException(
                $"on this web the model's terms have over {ModelLimits.Values:N0} values. Use fewer species, or give "
                + "its inner sums names of their own under define");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static TValue[] Picked<TValue>(TValue[] values, ReadOnlySpan<int> places)
    {
        var picked = GC.AllocateUninitializedArray<TValue>(places.Length);
        for (var place = 0; place < picked.Length; place++)
        {
            picked[place] = values[places[place]];
        }

        return picked;
    }

    private static bool Passes((Domain Domain, int Member)[] sieves, int[] tuple, BoundModel bound) =>
        sieves.All(sieve => bound.Members(sieve.Domain, tuple).BinarySearch(tuple[sieve.Member]) >= 0);

    private static Domain DomainOf(Relation relation, int member, OwnSet? axis) => relation.Kind switch
    {
        RelationKind.Producer => new GroupDomain(SpeciesGroup.Producers),
        RelationKind.Consumer => new GroupDomain(SpeciesGroup.Consumers),
        RelationKind.Source => new SourcesDomain(relation.Number, new(relation.First, null)),
        RelationKind.Member => new MemberDomain(axis, relation.Number),
        RelationKind.Shift when member == relation.Second =>
            new ShiftDomain(new(relation.First, axis), relation.Number),
        RelationKind.Shift => new ShiftDomain(new(relation.Second, axis), -relation.Number),
        _ when member == relation.Second => new PreyDomain(new(relation.First, null)),
        _ => new PredatorsDomain(new(relation.Second, null)),
    };
}
