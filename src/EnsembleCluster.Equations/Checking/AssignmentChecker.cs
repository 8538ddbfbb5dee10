namespace EnsembleCluster.Equations;

/// <summary>Checks the lines of one event's set.</summary>
/// <param name="scope">With the event's own indices open.</param>
/// <param name="stream">Names the random streams of the event's draws.</param>
internal sealed class AssignmentChecker(Names names, IReadOnlyList<State> states, IndexScope scope, string stream)
{
    // For a key with no index, which sets every element alike.
    private static readonly Subscript Unnamed = new(new(TokenKind.Name, "", 0, 0));

    private readonly List<string> seen = [];

    public Assignment Check(WrittenAssignment line)
    {
        var key = line.Source.Key;
        var state = StateOf(line);
        var shape = state.Shape;
        if (line.Indices.Count != shape.IndexCount && line.Indices.Count > 0)
        {
            string[] counts = ["no index", "one index", "two indices"];
            throw key.Refuse(0, $"{state.Name} takes {counts[shape.IndexCount]}.");
        }

        List<(IndexVariable Index, Domain Domain)> loops = [];
        List<IndexVariable> element = [];
        for (var place = 0; place < shape.IndexCount; place++)
        {
            var axis = place == 0 ? shape.First : shape.Second;
            var whole = shape.Kind == ShapeKind.Link && place == 1 ? new PreyDomain(element[0]) : Domain.AllOf(axis);

            var (index, set) = line.Indices.Count > 0 ? line.Indices[place] : (Unnamed, null);
            if (DomainOf(line, index, set, whole) is { } domain)
            {
                loops.Add((scope.Open(key, index.Token, domain), domain));
                element.Add(loops[^1].Index);
            }
            else
            {
                element.Add(scope.Require(key, index.Token, axis, state.Name, names.Members));
            }
        }

        var ownStream = $"{stream} set {state.Name} {seen.Count(state.Name.Equals)}";
        var resolver = new TermResolver(names, line.Source.Value, scope, ownStream) { DrawsAfresh = true };
        var value = resolver.Resolve(line.Value);
        seen.Add(state.Name);
        loops.ForEach(_ => scope.Close());
        var spread = loops.Count(loop => loop.Domain is not (MemberDomain or ShiftDomain));
        var target = new Reference(state, element.ElementAtOrDefault(0), element.ElementAtOrDefault(1));
        return new(target, loops, value, shape.IndexCount - spread);
    }

    private Quantity StateOf(WrittenAssignment line)
    {
        var name = line.Name;
        var isOther = names.ParameterNumber(name) >= 0 || names.Declared.Contains(name);
        return states.FirstOrDefault(state => state.Value.Name == name)?.Value ?? throw line.Source.Key.Refuse(
            0,
            isOther
                ? $"an event sets states, and {name} is not one. To change it in mid-run, start it under initial."
                : $"the state {name} is unknown. {Spelling.Suggest(name, states.Select(state => state.Value.Name))}"
                + "Give it a starting value under initial.");
    }

    // Null for an index that is open already.
    private Domain? DomainOf(WrittenAssignment line, Subscript index, SetSyntax? set, Domain whole)
    {
        var key = line.Source.Key;
        var (token, shift) = index;
        var axis = whole.Axis;
        var isOpen = token.Text.Length > 0 && scope.Find(token.Text) is not null;
        if (set is not null)
        {
            var domain = scope.Resolve(key, set, names);
            var problem = isOpen ? $"the index {token.Text} is in use. Write it alone, or give this one another name."
                : domain.Axis != axis ? $"{line.Name} takes an index over {IndexScope.Describe(axis)} here."
                : null;
            return problem is null ? domain : throw key.Refuse(token.Start, problem);
        }

        if (shift != 0)
        {
            return isOpen && axis is not null
                ? new ShiftDomain(scope.Require(key, token, axis, line.Name, names.Members), shift)
                : throw key.Refuse(
                    token.Start, "only an index of the event, over a set of your own, can be shifted here.");
        }

        // Taken as a new index, a member's misspelt name would quietly stand for all of them.
        var isMember = token.Kind != TokenKind.Name
            || (MemberNames.IsWord(token) && (axis is null || axis.Members.Count > 0));
        return isOpen ? null
            : isMember ? names.Members.Require(key, token, axis)
            : names.Members.Find(token, axis) ?? whole;
    }
}
