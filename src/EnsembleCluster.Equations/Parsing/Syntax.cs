namespace EnsembleCluster.Equations;

/// <summary>An expression as it was written.</summary>
internal abstract record Syntax
{
    /// <summary>Where its text begins.</summary>
    public int Start { get; init; }

    public int End { get; init; }

    /// <summary>The longest way down from it to a number or a name.</summary>
    public int Depth { get; init; } = 1;

    public IReadOnlyList<Syntax> Parts => this switch
    {
        NegationSyntax negation => [negation.Operand],
        BinarySyntax binary => [binary.Left, binary.Right],
        CallSyntax call => call.Arguments,
        ReductionSyntax reduction => [reduction.Body],
        _ => [],
    };

    /// <summary>It, and all that is inside it.</summary>
    public IEnumerable<Syntax> Descendants()
    {
        Stack<Syntax> waiting = new([this]);
        while (waiting.TryPop(out var next))
        {
            yield return next;
            foreach (var part in next.Parts.Reverse())
            {
                waiting.Push(part);
            }
        }
    }
}

internal sealed record NumberSyntax(double Value) : Syntax;

internal sealed record NameSyntax(string Name, IReadOnlyList<Subscript> Indices) : Syntax;

/// <summary>An index, or a member by its name or number, and how many places on from it, as in <c>s - 1</c>.</summary>
internal sealed record Subscript(Token Token, int Shift = 0);

/// <summary>A name in quotes, as in <c>i == "water flea"</c>.</summary>
internal sealed record QuotedSyntax(Token Token) : Syntax;

internal sealed record NegationSyntax(Syntax Operand) : Syntax;

internal sealed record BinarySyntax(BinaryOperation Operation, Syntax Left, Syntax Right) : Syntax;

internal sealed record CallSyntax(string Function, IReadOnlyList<Syntax> Arguments) : Syntax;

internal sealed record ReductionSyntax(ReductionOperation Operation, Token Index, SetSyntax Set, Syntax Body) : Syntax;

internal sealed record CountSyntax(SetSyntax Set) : Syntax;

internal sealed record MembershipSyntax(Token Index, SetSyntax Set) : Syntax;

/// <summary>Such as <c>producers</c> or <c>prey(i)</c>.</summary>
internal sealed record SetSyntax(Token Name, IReadOnlyList<Token> Arguments);

/// <param name="Set">Null for a bare index, or a member.</param>
internal sealed record KeyIndex(Token Index, SetSyntax? Set);

/// <summary>Such as <c>x[i in consumers]</c>.</summary>
internal sealed record KeySyntax(string Name, IReadOnlyList<KeyIndex> Indices);

/// <summary>One entry of a section, parsed.</summary>
internal sealed record Equation(SourceEntry Source, KeySyntax Key, Syntax Body);
