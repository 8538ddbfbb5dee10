namespace EnsembleCluster.Equations;

/// <summary>One line of an event's set.</summary>
/// <param name="Target">The element that it sets, by the event's indices and its own.</param>
/// <param name="Loops">Its own indices, after the event's. It sets an element for each of their values.</param>
/// <param name="Specificity">How many of the target's indices name one member. The higher wins an element.</param>
internal sealed record Assignment(
    Reference Target, IReadOnlyList<(IndexVariable Index, Domain Domain)> Loops, Term Value, int Specificity);

/// <summary>A line of a set as it was written, for printing.</summary>
/// <param name="Indices">Each with the set that it runs over, if the key says.</param>
internal sealed record WrittenAssignment(
    SourceEntry Source, string Name, IReadOnlyList<(Subscript Index, SetSyntax? Set)> Indices, Syntax Value)
{
    // Unlike other keys, this one may have a shifted index, as in N[s + 1].
    public static WrittenAssignment Parse(SourceEntry entry)
    {
        var tokens = Tokens.Of(entry.Key);
        var isShifted = tokens.Exists(token => token.Text is "+" or "-") && !tokens.Exists(token => token.Text == "in");
        if (isShifted && ExpressionParser.Parse(entry.Key) is NameSyntax shifted)
        {
            return new(
                entry,
                shifted.Name,
                [.. shifted.Indices.Select(index => (index, (SetSyntax?)null))],
                ExpressionParser.Parse(entry.Value));
        }

        var key = ExpressionParser.ParseKey(entry.Key);
        return new(
            entry,
            key.Name,
            [.. key.Indices.Select(one => (new Subscript(one.Index), one.Set))],
            ExpressionParser.Parse(entry.Value));
    }
}

/// <summary>A random number that is drawn anew at each firing of an event.</summary>
/// <inheritdoc cref="Draw"/>
internal sealed record FreshDraw(Distribution Distribution, Term First, Term Second, int Stream, int IndexCount)
    : Term(true, (1 << IndexCount) - 1);
