namespace EnsembleCluster.Equations;

/// <summary>
/// An expression whose names are resolved. Terms that are built alike are equal. Make a changed term with its
/// constructor, since <c>with</c> would keep the old <see cref="Varies"/> and <see cref="FreeSlots"/>.
/// </summary>
/// <param name="Varies">Whether it depends on a state or on time.</param>
/// <param name="FreeSlots">One bit for each <see cref="IndexVariable.Slot"/> that it reads and does not bind.</param>
internal abstract record Term(bool Varies, int FreeSlots);

internal sealed record Constant(double Value) : Term(false, 0);

/// <param name="Number">Its place in <see cref="CheckedModel.Parameters"/>.</param>
internal sealed record ParameterValue(int Number) : Term(false, 0);

internal sealed record Time() : Term(true, 0);

/// <summary>An element of a quantity, a state or a given. One that is shaped by link is 0 off the links.</summary>
internal sealed record Reference(Quantity Target, IndexVariable? First = null, IndexVariable? Second = null)
    : Term(Target.Varies, (First?.Bit ?? 0) | (Second?.Bit ?? 0));

internal sealed record Unary(UnaryOperation Operation, Term Operand) : Term(Operand.Varies, Operand.FreeSlots);

internal sealed record Binary(BinaryOperation Operation, Term Left, Term Right)
    : Term(Left.Varies || Right.Varies, Left.FreeSlots | Right.FreeSlots);

/// <summary>A condition holds when it is not 0. The branch that is not taken may be anything, even NaN.</summary>
internal sealed record Conditional(Term Condition, Term Then, Term Otherwise)
    : Term(
        Condition.Varies || Then.Varies || Otherwise.Varies,
        Condition.FreeSlots | Then.FreeSlots | Otherwise.FreeSlots);

/// <summary>Over an empty domain a product is 1, and a sum, a minimum and a maximum are 0.</summary>
internal sealed record Reduction(ReductionOperation Operation, IndexVariable Index, Domain Domain, Term Body)
    : Term(Body.Varies, (Body.FreeSlots & ~Index.Bit) | Domain.FreeSlots);

/// <summary>The number of a domain's members. It never varies.</summary>
internal sealed record MemberCount(Domain Domain) : Term(false, Domain.FreeSlots);

/// <summary>1 if the index is in the domain, and otherwise 0. It never varies.</summary>
internal sealed record Membership(IndexVariable Index, Domain Domain) : Term(false, Index.Bit | Domain.FreeSlots);

/// <summary>An index as a number, counted from 1. It never varies.</summary>
internal sealed record Ordinal(IndexVariable Index) : Term(false, Index.Bit);

/// <summary>A random number that is fixed by the replicate and the indices around it. It never varies.</summary>
/// <param name="Stream">Its place in <see cref="CheckedModel.Streams"/>.</param>
/// <param name="IndexCount">It is drawn anew for each value of the first so many slots.</param>
internal sealed record Draw(Distribution Distribution, Term First, Term Second, int Stream, int IndexCount)
    : Term(false, (1 << IndexCount) - 1);
