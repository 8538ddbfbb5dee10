namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// Finds the choices that only bend a rate, as <c>if(g > 0, g * a, g)</c> does. They need not be located as jumps are,
/// which would be slow: a state at rest often lies just on such a corner, and errors carry it to and fro.
/// </summary>
internal static class Corners
{
    private static readonly Constant Zero = new(0);

    /// <summary>A choice's condition, put as a minimum or a maximum if both branches are 0 where it turns.</summary>
    public static Term ConditionOf(Conditional choice)
    {
        if (choice.Condition is not Binary(>= BinaryOperation.Less and <= BinaryOperation.GreaterOrEqual, _, _) test)
        {
            return choice.Condition;
        }

        var gap = test.Right == Zero ? test.Left : new Binary(BinaryOperation.Subtract, test.Left, test.Right);
        var side = test.Operation >= BinaryOperation.Greater ? BinaryOperation.Max : BinaryOperation.Min;
        return gap.Varies && VanishesWith(choice.Then, gap) && VanishesWith(choice.Otherwise, gap)
            ? new Binary(BinaryOperation.NotEqual, new Binary(side, gap, Zero), Zero)
            : test;
    }

    private static bool VanishesWith(Term term, Term gap) => term == gap || term == Zero || term switch
    {
        Unary(UnaryOperation.Negate, var operand) => VanishesWith(operand, gap),
        Binary(BinaryOperation.Multiply, var left, var right) =>
            (VanishesWith(left, gap) && IsBounded(right)) || (VanishesWith(right, gap) && IsBounded(left)),
        Binary(BinaryOperation.Divide, var above, { Varies: false }) => VanishesWith(above, gap),
        _ => false,
    };

    // A factor such as 1 / g would cancel the gap.
    private static bool IsBounded(Term factor) => !new[] { factor }.AndAllInside().Exists(term =>
        term is Binary { Operation: BinaryOperation.Divide, Right.Varies: true }
            or Binary { Operation: BinaryOperation.Power, Left.Varies: true });
}
