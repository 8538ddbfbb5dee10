using System.Globalization;
using System.Text.RegularExpressions;

namespace EnsembleCluster.Engine.Analysis.Formulas;

/// <summary>Reads a formula by R's rules of precedence. A fault is a <see cref="BadInputException"/>.</summary>
internal sealed partial class FormulaParser
{
    private const int MostTokens = 300;
    private const string Example = "A formula reads like persistence ~ links + log(totalBiomass).";

    // From the loosest to the tightest. Signs and then ^ follow.
    private static readonly string[][] Levels =
        [["<", ">", "<=", ">=", "==", "!="], ["+", "-"], ["*", "/"], ["%in%"], [":"]];

    private readonly Queue<Match> tokens;

    private FormulaParser(string text) => tokens = new(Token().Matches(text));

    private string Next => tokens.TryPeek(out var token) ? token.Value : "";

    public static (Expression Response, Expression Predictors) Parse(string text)
    {
        var parser = new FormulaParser(text);
        if (parser.tokens.Count > MostTokens)
        {
            throw new BadInputException("this is too long. Split it into several formulas.");
        }

        if (parser.Next == "~" || parser.tokens.All(token => token.Value != "~"))
        {
            throw new BadInputException($"it needs a response, then ~, then the predictors. {Example}");
        }

        var response = parser.Binary(0);
        parser.Expect("~");
        var predictors = parser.Binary(0);
        parser.Expect("");
        return (response, predictors);
    }

    [GeneratedRegex(
        @"(?<number>([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?)"
        + @"|(?<name>[\p{L}._][\p{L}\p{N}._]*(\[[^\]]+\]\.\p{L}+)?)|`(?<name>[^`]+)`"
        + @"|%in%|[<>=!]=|\*\*|\S")]
    private static partial Regex Token();

    private Expression Binary(int level)
    {
        if (level == Levels.Length)
        {
            return Signed();
        }

        var left = Binary(level + 1);
        while (Levels[level].Contains(Next))
        {
            left = new Operation(left, tokens.Dequeue().Value, Binary(level + 1));
        }

        return left;
    }

    private Expression Signed()
    {
        if (Next is "-" or "+")
        {
            return new Operation(null, tokens.Dequeue().Value, Signed());
        }

        var operand = Operand();
        return Take("^") || Take("**") ? new Operation(operand, "^", Signed()) : operand;
    }

    private Expression Operand()
    {
        if (Take("("))
        {
            return Bracketed("");
        }

        if (!tokens.TryPeek(out var token) || !(token.Groups["number"].Success || token.Groups["name"].Success))
        {
            throw Unexpected("a column");
        }

        tokens.Dequeue();
        if (token.Groups["number"].Success)
        {
            return new Constant(double.Parse(token.Value, CultureInfo.InvariantCulture));
        }

        var name = token.Groups["name"].Value;
        return Take("(") ? Bracketed(Functions.Checked(name))
            : token.Value == "." ? throw new BadInputException("name each predictor, in place of the dot.")
            : new Name(name);
    }

    private Call Bracketed(string function)
    {
        var argument = Binary(0);
        if (Next == "," && function.Length > 0)
        {
            var advice = function == "log" ? " For another base, use log10() or log2()." : "";
            throw new BadInputException($"{function}() takes one argument here.{advice}");
        }

        Expect(")");
        return new(function, argument);
    }

    private bool Take(string text) => Next == text && (tokens.TryDequeue(out _) || text.Length == 0);

    private void Expect(string text)
    {
        if (!Take(text))
        {
            throw Unexpected(text.Length == 0 ? "+ or the end" : text);
        }
    }

    private BadInputException Unexpected(string wanted) => new(Next switch
    {
        "" => $"it ends where {wanted} should follow. {Example}",
        "|" => "there are no random effects. The errors are clustered by web already, so leave that term out.",
        "\"" or "'" => "text in quotes can't be used. A column with an odd name goes in backticks: `final size`.",
        "`" => "a backtick is not closed.",
        _ => $"{Wording.Quote(Next)} stands where {wanted} should, at character {tokens.Peek().Index + 1}. {Example}",
    });
}
