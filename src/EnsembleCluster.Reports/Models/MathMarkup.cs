using System.Globalization;
using EnsembleCluster.Equations;
using EnsembleCluster.Reports.Pages;

namespace EnsembleCluster.Reports.Models;

/// <summary>Sets a model's equations as MathML, which browsers draw with no script and no download.</summary>
/// <param name="members">The tokens that are members, and so are set upright.</param>
internal sealed class MathMarkup(IReadOnlySet<Token> members)
{
    private const string GreekLetters = "αβγδεζηθκλμνξπρστφχψω";
    private const string Minus = "−";

    private static readonly string[] TallTags = ["<mfrac>", "<munder>", "<mtable>"];

    private static readonly string[] GreekNames =
    [
        "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "kappa", "lambda", "mu", "nu", "xi",
        "pi", "rho", "sigma", "tau", "phi", "chi", "psi", "omega",
    ];

    // The indices of the sums and the key around the term that is being set, by which each noise has its elements.
    private readonly List<Token> open = [];
    private readonly Dictionary<string, int> noises = [];

    private enum Tightness
    {
        Comparison,
        Sum,
        Product,
        Fraction,
        Atom,
    }

    public string OfDefinition(Equation equation) => Line(equation, Symbol(equation.Key));

    /// <param name="time">The time at which the run starts, or null if that differs.</param>
    public string OfStart(Equation equation, double? time) => Line(equation, Symbol(equation.Key) + Bracketed(
        time is { } known
            ? (known < 0 ? Operator(Minus) : "") + Number(Math.Abs(known))
            : Tag("msub", Name("t"), Number(0))));

    public string OfRate(Equation equation)
    {
        const string Differential = "<mi mathvariant=\"normal\">d</mi>";
        return Line(equation, Tag("mfrac", Row(Differential + Symbol(equation.Key)), Row(Differential + Name("t"))));
    }

    /// <param name="indices">Those of its event.</param>
    public string OfAssignment(WrittenAssignment line, IEnumerable<Token> indices) => Line(
        Symbol(line.Name, [.. line.Indices.Select(one => one.Index)]) + Operator("←"),
        line.Value,
        indices.Concat(line.Indices.Select(one => one.Index.Token)).DistinctBy(index => index.Text));

    /// <summary>An expression that stands among words.</summary>
    public string Inline(Syntax syntax, IEnumerable<Token> indices) => Line("", syntax, indices);

    private string Line(Equation equation, string left) =>
        Line(left + Operator("="), equation.Body, equation.Key.Indices.Select(index => index.Index));

    // Browsers don't break a formula, so each term of the outermost sum is a formula of its own.
    private string Line(string left, Syntax body, IEnumerable<Token> indices)
    {
        open.Clear();
        open.AddRange(indices);
        Stack<BinarySyntax> sums = [];
        for (; body is BinarySyntax sum && TightnessOf(sum) == Tightness.Sum; body = sum.Left)
        {
            sums.Push(sum);
        }

        string[] terms =
        [
            left + Of(body, sums.Count > 0 ? Tightness.Sum : Tightness.Comparison),
            .. sums.Select(sum => Operator(SignOf(sum.Operation)) + Following(sum.Right, Tightness.Product)),
        ];
        return string.Join("<wbr>", terms.Select(term => $"<math displaystyle=\"true\"><mspace/>{term}</math>"));
    }

    private static Tightness TightnessOf(Syntax syntax) => syntax switch
    {
        BinarySyntax { Operation: BinaryOperation.Add or BinaryOperation.Subtract } => Tightness.Sum,
        BinarySyntax { Operation: BinaryOperation.Multiply } => Tightness.Product,
        BinarySyntax { Operation: BinaryOperation.Divide or BinaryOperation.Power } => Tightness.Fraction,
        BinarySyntax or MembershipSyntax or CallSyntax { Function: "if" } => Tightness.Comparison,
        NegationSyntax or ReductionSyntax => Tightness.Product,
        NumberSyntax number when Digits(number.Value).Contains('E') => Tightness.Product,
        _ => Tightness.Atom,
    };

    private string Of(Syntax syntax, Tightness least = Tightness.Comparison) =>
        TightnessOf(syntax) < least ? Bracketed(Of(syntax)) : Row(syntax switch
        {
            NumberSyntax number => Number(number.Value),
            NameSyntax name => Symbol(name.Name, name.Indices),
            QuotedSyntax quoted => Index(quoted.Token),
            NegationSyntax negation => Operator(Minus) + Following(negation.Operand, Tightness.Product),
            BinarySyntax binary => OfBinary(binary),
            ReductionSyntax reduction => OfReduction(reduction),
            CountSyntax count => Between("|", Set(count.Set), "|"),
            MembershipSyntax test => Member(test.Index, test.Set),
            _ => OfCall((CallSyntax)syntax),
        });

    // Two signs never stand side by side.
    private string Following(Syntax syntax, Tightness least) =>
        StartsWithSign(syntax) ? Bracketed(Of(syntax)) : Of(syntax, least);

    private static bool StartsWithSign(Syntax syntax) => syntax is NegationSyntax
        || (syntax is BinarySyntax { Operation: BinaryOperation.Multiply } product && StartsWithSign(product.Left));

    // What follows a Σ would be read as part of its term.
    private static bool EndsInReduction(Syntax syntax) => syntax switch
    {
        BinarySyntax { Operation: BinaryOperation.Multiply } product => EndsInReduction(product.Right),
        NegationSyntax negation => EndsInReduction(negation.Operand),
        _ => syntax is ReductionSyntax,
    };

    private string OfBinary(BinarySyntax binary)
    {
        var (operation, left, right) = binary;
        var sign = Operator(SignOf(operation));
        return operation switch
        {
            BinaryOperation.Divide => Tag("mfrac", Of(left), Of(right)),
            BinaryOperation.Power when left is NameSyntax { Indices: [_, ..] } name =>
                Tag("msubsup", Name(name.Name), Subscripts(name.Indices), Of(right)),
            BinaryOperation.Power => Tag("msup", Of(left, Tightness.Atom), Of(right)),
            BinaryOperation.Multiply => Of(left, EndsInReduction(left) ? Tightness.Atom : Tightness.Product)
                + sign + Following(right, Tightness.Product),
            BinaryOperation.Remainder => Of(left, Tightness.Fraction) + sign + Following(right, Tightness.Fraction),
            BinaryOperation.Add or BinaryOperation.Subtract =>
                Of(left, Tightness.Sum) + sign + Following(right, Tightness.Product),
            _ => Of(left, Tightness.Sum) + sign + Of(right, Tightness.Sum),
        };
    }

    private static string SignOf(BinaryOperation operation) => operation switch
    {
        BinaryOperation.Add => "+",
        BinaryOperation.Subtract => Minus,
        BinaryOperation.Remainder => "mod",
        BinaryOperation.Less => "<",
        BinaryOperation.LessOrEqual => "≤",
        BinaryOperation.Greater => ">",
        BinaryOperation.GreaterOrEqual => "≥",
        BinaryOperation.Equal => "=",
        BinaryOperation.NotEqual => "≠",
        _ => "·",
    };

    private string OfReduction(ReductionSyntax reduction)
    {
        var sign = reduction.Operation switch
        {
            ReductionOperation.Sum => "∑",
            ReductionOperation.Product => "∏",
            ReductionOperation.Min => "min",
            _ => "max",
        };
        open.Add(reduction.Index);
        var body = Following(reduction.Body, Tightness.Product);
        open.RemoveAt(open.Count - 1);
        return Tag("munder", $"<mo movablelimits=\"false\">{sign}</mo>", Row(Member(reduction.Index, reduction.Set)))
            + body;
    }

    private string OfCall(CallSyntax call) => (call.Function, call.Arguments) switch
    {
        ("white", []) => Noise("ξ") + Bracketed(Name("t")),
        ("red", [var time]) => Noise("ζ") + Bracketed(Name("t") + Operator(";") + Of(time)),
        ("sqrt", [var operand]) => Tag("msqrt", Of(operand)),
        ("abs", [var operand]) => Between("|", Of(operand), "|"),
        ("floor", [var operand]) => Between("⌊", Of(operand), "⌋"),
        ("ceiling" or "ceil", [var operand]) => Between("⌈", Of(operand), "⌉"),
        ("if", [var condition, var then, var otherwise]) => Operator("{") + Tag(
            "mtable",
            Tag("mtr", Tag("mtd", Of(then)), Tag("mtd", Tag("mtext", "if&#160;"), Of(condition))),
            Tag("mtr", Tag("mtd", Of(otherwise)), Tag("mtd", Tag("mtext", "otherwise")))),
        _ => Name(call.Function == "log" ? "ln" : call.Function)
            + Bracketed(string.Join(Operator(","), call.Arguments.Select(argument => Of(argument)))),
    };

    // Each call is a noise of its own, so each has a number.
    private string Noise(string letter)
    {
        var number = noises[letter] = noises.GetValueOrDefault(letter) + 1;
        var mark = Bracketed(Number(number));
        return open.Count == 0
            ? Tag("msup", Name(letter), mark)
            : Tag("msubsup", Name(letter), Subscripts([.. open.Select(index => new Subscript(index))]), mark);
    }

    private string Member(Token index, SetSyntax set) => Index(index) + Operator("∈") + Set(set);

    private string Set(SetSyntax set) => Name(set.Name.Text) + (set.Arguments.Count == 0
        ? ""
        : Bracketed(string.Join(Operator(","), set.Arguments.Select(Index))));

    private string Symbol(KeySyntax key) =>
        Symbol(key.Name, [.. key.Indices.Select(index => new Subscript(index.Index))]);

    private string Symbol(string name, IReadOnlyList<Subscript> indices) =>
        indices.Count == 0 ? Name(name) : Tag("msub", Name(name), Subscripts(indices));

    private string Subscripts(IReadOnlyList<Subscript> indices) =>
        Row(string.Join("<mo rspace=\"0\">,</mo>", indices.Select(Index)));

    private string Index(Subscript index) => Index(index.Token) + (index.Shift == 0
        ? ""
        : $"<mo lspace=\"0\" rspace=\"0\">{(index.Shift < 0 ? Minus : "+")}</mo>{Number(Math.Abs(index.Shift))}");

    private string Index(Token token) => token.Kind switch
    {
        TokenKind.Number => Tag("mn", Html.Escape(token.Text)),
        TokenKind.Name when !members.Contains(token) => Name(token.Text),
        _ => Tag("mtext", Html.Escape(token.Word)),
    };

    private static string Name(string name) =>
        Tag("mi", Array.IndexOf(GreekNames, name) is >= 0 and var greek ? $"{GreekLetters[greek]}" : Html.Escape(name));

    private static string Digits(double value) => value.ToString(CultureInfo.InvariantCulture);

    private static string Number(double value) => Digits(value).Split('E') switch
    {
        [var digits, var power] => Tag("mn", digits) + Operator("×")
            + Tag("msup", Tag("mn", "10"), Tag("mn", (power[0] == '-' ? Minus : "") + power[1..].TrimStart('0'))),
        var whole => Tag("mn", whole[0]),
    };

    private static string Operator(string sign) => Tag("mo", Html.Escape(sign));

    private static string Bracketed(string inside) => Between("(", inside, ")");

    // Without a font for mathematics, a bracket that may stretch comes out far too tall.
    private static string Between(string opening, string inside, string closing)
    {
        var isTall = Array.Exists(TallTags, tag => inside.Contains(tag, StringComparison.Ordinal));
        var bracket = isTall ? "<mo>" : "<mo stretchy=\"false\">";
        return Row($"{bracket}{opening}</mo>{inside}{bracket}{closing}</mo>");
    }

    private static string Row(string inside) => Tag("mrow", inside);

    private static string Tag(string tag, params ReadOnlySpan<string> inside) =>
        $"<{tag}>{string.Concat(inside)}</{tag}>";
}
