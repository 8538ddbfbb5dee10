using System.Globalization;

namespace EnsembleCluster.Equations;

/// <summary>Parses keys and expressions by recursive descent, within <see cref="ModelLimits"/>.</summary>
internal sealed class ExpressionParser
{
    private readonly SourceText source;
    private readonly List<Token> tokens;
    private int place;
    private int nesting;

    private ExpressionParser(SourceText source)
    {
        this.source = source;
        tokens = Tokens.Of(source);
    }

    private Token Current => tokens[place];

    private string Found => Current.Kind == TokenKind.End ? "the text ends" : $"there is {Current.Text}";

    private bool AtIndexInSet =>
        Current.Kind is TokenKind.Name or TokenKind.Quoted && tokens[place + 1].Text == "in";

    public static Equation Parse(SourceEntry entry) => new(entry, ParseKey(entry.Key), Parse(entry.Value));

    public static Syntax Parse(SourceText source)
    {
        var parser = new ExpressionParser(source);
        var expression = parser.Comparison();
        parser.Expect("", "an operator or the end of the expression");
        return expression;
    }

    public static KeySyntax ParseKey(SourceText source)
    {
        var parser = new ExpressionParser(source);
        var name = parser.Name("a name, such as x, x[i] or F[i,j],");
        var indices = parser.Take("[") ? parser.ListUpTo("]", parser.IndexOfKey) : [];
        if (parser.Current.Kind != TokenKind.End)
        {
            throw source.Refuse(
                parser.Current.Start,
                "a key is a name of letters, digits and _, with any indices in square brackets, such as F[i,j]."
                + (source.Text.EndsWith("dt", StringComparison.Ordinal) ? " The key of dN/dt is N." : ""));
        }

        return new(name.Text, indices);
    }

    private static BinaryOperation? Comparing(Token token) => token.Text switch
    {
        "<" => BinaryOperation.Less,
        "<=" => BinaryOperation.LessOrEqual,
        ">" => BinaryOperation.Greater,
        ">=" => BinaryOperation.GreaterOrEqual,
        "==" => BinaryOperation.Equal,
        "!=" => BinaryOperation.NotEqual,
        _ => null,
    };

    private static BinaryOperation? Multiplying(Token token) => token.Text switch
    {
        "*" => BinaryOperation.Multiply,
        "/" => BinaryOperation.Divide,
        "%" => BinaryOperation.Remainder,
        _ => null,
    };

    private static ReductionOperation? Reducing(string function) => function switch
    {
        "sum" => ReductionOperation.Sum,
        "product" => ReductionOperation.Product,
        "min" => ReductionOperation.Min,
        "max" => ReductionOperation.Max,
        _ => null,
    };

    private Syntax Comparison()
    {
        var start = Current.Start;
        if (AtIndexInSet)
        {
            var tested = tokens[place];
            place += 2;
            return Made(new MembershipSyntax(tested, Set()), start);
        }

        var left = Sum();
        if (Comparing(Current) is not { } operation)
        {
            return left;
        }

        place++;
        var comparison = Made(new BinarySyntax(operation, left, Sum()), start);
        return Comparing(Current) is null
            ? comparison
            : throw source.Refuse(Current.Start, "comparisons can't be chained. Write (a < b) * (b < c).");
    }

    private Syntax Sum()
    {
        var start = Current.Start;
        var sum = Product();
        while (Current.Text is "+" or "-")
        {
            var operation = tokens[place++].Text == "+" ? BinaryOperation.Add : BinaryOperation.Subtract;
            sum = Made(new BinarySyntax(operation, sum, Product()), start);
        }

        return sum;
    }

    private Syntax Product()
    {
        var start = Current.Start;
        var product = Factor();
        while (Multiplying(Current) is { } operation)
        {
            place++;
            product = Made(new BinarySyntax(operation, product, Factor()), start);
        }

        return product;
    }

    // Each spelling of the remainder binds as in the language that it comes from: %% before *, and % along with it.
    private Syntax Factor()
    {
        var start = Current.Start;
        var factor = Signed();
        while (Take("%%"))
        {
            factor = Made(new BinarySyntax(BinaryOperation.Remainder, factor, Signed()), start);
        }

        return factor;
    }

    private Syntax Signed()
    {
        var start = Current.Start;
        Enter();
        var signed = Take("-") ? Made(new NegationSyntax(Signed()), start) : Take("+") ? Signed() : Power();
        nesting--;
        return signed;
    }

    private Syntax Power()
    {
        var start = Current.Start;
        var operand = Operand();
        if (Current.Kind is TokenKind.Name or TokenKind.Number or TokenKind.Quoted || Current.Text == "(")
        {
            throw source.Refuse(Current.Start, $"an operator is missing before {Current.Text}. Write * to multiply.");
        }

        return Take("^") ? Made(new BinarySyntax(BinaryOperation.Power, operand, Signed()), start) : operand;
    }

    private Syntax Operand()
    {
        var first = Current;
        if (Take("("))
        {
            var inner = Comparison();
            Expect(")", "an operator or a closing )");
            return inner;
        }

        if (first.Kind == TokenKind.Number)
        {
            place++;
            var value = double.Parse(first.Text, NumberStyles.Float, CultureInfo.InvariantCulture);
            return double.IsFinite(value)
                ? Made(new NumberSyntax(value), first.Start)
                : throw source.Refuse(first.Start, "this number is too large. The largest is about 1.8e308.");
        }

        if (first.Kind == TokenKind.Quoted)
        {
            place++;
            return Made(new QuotedSyntax(first), first.Start);
        }

        Name("a number, a name or (");
        return Take("(")
            ? Call(first)
            : Made(new NameSyntax(first.Text, Take("[") ? ListUpTo("]", Subscript) : []), first.Start);
    }

    private Syntax Call(Token function)
    {
        Syntax call;
        if (function.Text == "count")
        {
            // count(j in prey(i)) can only mean count(prey(i)).
            call = new CountSyntax(AtIndexInSet ? KeyIndex().Set! : Set());
        }
        else if (Reducing(function.Text) is { } operation && AtIndexInSet)
        {
            call = Reduction(operation);
        }
        else
        {
            var arguments = Take(")") ? [] : ListUpTo(")", Comparison);
            return Made(new CallSyntax(function.Text, arguments), function.Start);
        }

        Expect(")", $"the closing ) of {function.Text}");
        return Made(call, function.Start);
    }

    // sum(i in species, j in prey(i), …) is a sum of sums.
    private Syntax Reduction(ReductionOperation operation)
    {
        var start = Current.Start;
        Enter();
        var (index, set) = KeyIndex();
        Expect(",", "a comma and then the term, as in sum(j in prey(i), B[j]),");
        var body = AtIndexInSet ? Reduction(operation) : Comparison();
        nesting--;
        return Made(new ReductionSyntax(operation, index, set!, body), start);
    }

    private KeyIndex KeyIndex() => new(Name("an index, such as i,"), Take("in") ? Set() : null);

    private SetSyntax Set() => new(
        Name("a set, such as producers or prey(i),"), Take("(") ? ListUpTo(")", () => Member("a name")) : []);

    private KeyIndex IndexOfKey()
    {
        var index = AtIndexInSet ? KeyIndex() : new(Member("an index, such as i,"), null);
        return Current.Text is "+" or "-"
            ? throw source.Refuse(
                Current.Start, "a key's index can't be shifted. Shift those on the right, as in N[s]: N[s - 1].")
            : index;
    }

    private Subscript Subscript()
    {
        var token = Member("an index, such as i,");
        var sign = Take("+") ? 1 : Take("-") ? -1 : 0;
        if (sign == 0)
        {
            return new(token);
        }

        if (!int.TryParse(Current.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var places)
            || places > ModelLimits.SetSize)
        {
            throw source.Refuse(
                Current.Start,
                $"an index is shifted by a whole number up to {ModelLimits.SetSize}, as in N[s - 1]. "
                + "Put a name that has a hyphen in quotes.");
        }

        place++;
        return new(token, sign * places);
    }

    private Token Member(string wanted)
    {
        var member = Current.Kind is TokenKind.Number or TokenKind.Quoted ? tokens[place++] : Name(wanted);
        return member.Kind == TokenKind.Name && Current.Kind is TokenKind.Name or TokenKind.Number
            && Current.Text != "in"
            ? throw source.Refuse(
                Current.Start,
                $"a comma is missing before {Current.Text}. If this is one name, put it in quotes, "
                + $"as in \"{member.Text} {Current.Text}\".")
            : member;
    }

    private List<T> ListUpTo<T>(string closing, Func<T> item)
    {
        List<T> items = [item()];
        while (Take(","))
        {
            items.Add(item());
        }

        Expect(closing, $"a comma or a closing {closing}");
        return items;
    }

    private Token Name(string wanted) => Current.Kind == TokenKind.Name ? tokens[place++] : throw Missing(wanted);

    private bool Take(string text)
    {
        var found = Current.Text == text;
        place += found && Current.Kind != TokenKind.End ? 1 : 0;
        return found;
    }

    private void Expect(string text, string wanted)
    {
        if (!Take(text))
        {
            throw Missing(wanted);
        }
    }

    private ModelException Missing(string wanted) =>
        source.Refuse(Current.Start, $"{wanted} should come here, but {Found}.");

    private void Enter()
    {
        if (++nesting > ModelLimits.Nesting)
        {
            throw TooDeep($"is nested more than {ModelLimits.Nesting} deep");
        }
    }

    private Syntax Made(Syntax syntax, int start)
    {
        // A call counts each argument, since min(a, b, c) becomes min(min(a, b), c).
        var own = syntax is CallSyntax call ? Math.Max(1, call.Arguments.Count) : 1;
        var depth = own + syntax.Parts.Select(part => part.Depth).DefaultIfEmpty().Max();
        return depth <= ModelLimits.Depth
            ? syntax with { Start = start, End = tokens[place - 1].End, Depth = depth }
            : throw TooDeep($"has more than {ModelLimits.Depth} operations in a row");
    }

    private ModelException TooDeep(string problem) =>
        source.Refuse(Current.Start, $"this expression {problem}. Give its parts names of their own under define.");
}
