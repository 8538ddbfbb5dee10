namespace EnsembleCluster.Ecology.Webs;

/// <summary>
/// A web's strongly connected components, prey before predators, by Tarjan's method without recursion. A species
/// that is in no loop is a component by itself.
/// </summary>
internal sealed class FeedingLoops
{
    private const int Open = -1;

    private readonly int[] order;
    private readonly int[] start;
    private readonly int[] loopOf;

    public FeedingLoops(FoodWeb web, bool[] included)
    {
        var size = web.SpeciesCount;
        (order, start, loopOf) = (new int[size], new int[size + 1], new int[size]);
        Array.Fill(loopOf, Open);
        int[] visit = new int[size], lowest = new int[size], nextPrey = new int[size];
        int[] path = new int[size], waiting = new int[size];
        int visits = 0, depth = 0, waitingCount = 0, placed = 0;
        for (var root = 0; root < size; root++)
        {
            if (included[root] && visit[root] == 0)
            {
                Enter(root);
            }

            while (depth > 0)
            {
                var species = path[depth - 1];
                if (UnvisitedPrey(species) is var prey and >= 0)
                {
                    Enter(prey);
                    continue;
                }

                depth--;
                if (lowest[species] == visit[species])
                {
                    Close(species);
                }
            }
        }

        void Enter(int species)
        {
            visit[species] = lowest[species] = ++visits;
            path[depth++] = waiting[waitingCount++] = species;
        }

        // Stops at an unvisited prey without passing it, so that its result is taken in on the way back.
        int UnvisitedPrey(int species)
        {
            var diet = web.PreyOf(species);
            for (ref var place = ref nextPrey[species]; place < diet.Length; place++)
            {
                var prey = diet[place];
                if (!included[prey] || loopOf[prey] != Open)
                {
                    continue;
                }

                if (visit[prey] == 0)
                {
                    return prey;
                }

                lowest[species] = Math.Min(lowest[species], lowest[prey]);
            }

            return -1;
        }

        void Close(int first)
        {
            do
            {
                order[placed] = waiting[--waitingCount];
                loopOf[order[placed]] = Count;
            }
            while (order[placed++] != first);

            start[++Count] = placed;
        }
    }

    public int Count { get; private set; }

    public ReadOnlySpan<int> Members(int loop) => order.AsSpan(start[loop]..start[loop + 1]);

    public int LoopOf(int species) => loopOf[species];
}
