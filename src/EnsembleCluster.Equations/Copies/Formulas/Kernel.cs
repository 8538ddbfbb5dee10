using static EnsembleCluster.Equations.Copies.FormulaKind;

namespace EnsembleCluster.Equations.Copies;

/// <summary>A row and its next value.</summary>
internal readonly record struct RowUpdate(Row Row, Formula Value)
{
    public static IEnumerable<RowUpdate> Each(IEnumerable<Row> rows, IEnumerable<Formula> values) =>
        rows.Zip(values, (row, value) => new RowUpdate(row, value));
}

/// <summary>One loop of a kernel.</summary>
internal sealed record KernelPass(RowUpdate[] Updates, Formula Signal)
{
    public Formula[] Results => [.. Updates.Select(update => update.Value), Signal];
}

/// <summary>
/// Machine code that updates rows of a block in every lane. Each formula reads the rows as they were before. No lane
/// affects another, and every operation is exactly rounded, so the width of the vectors changes no bit.
/// </summary>
internal sealed class Kernel
{
    private readonly Lazy<KernelCode> code;

    /// <param name="signal">A mask, whose lanes <see cref="Run"/> reports.</param>
    /// <param name="vectorBytes">16, 32 or 64, or null for the widest that the processor has.</param>
    public Kernel(IEnumerable<RowUpdate> updates, bool isSingle, Formula? signal = null, int? vectorBytes = null)
        : this([[.. updates]], isSingle, signal, vectorBytes)
    {
    }

    /// <param name="passes">
    /// Each sees what the last one left. A processor overlaps the vectors of a pass of up to a hundred operations, so
    /// several short passes are much quicker than one long one.
    /// </param>
    /// <param name="signal">It is part of the last pass.</param>
    public Kernel(RowUpdate[][] passes, bool isSingle, Formula? signal = null, int? vectorBytes = null)
    {
        Formula SignalOf(int pass) => (pass == passes.Length - 1 ? signal : null) ?? Formula.Never;
        code = new(() => KernelEmitter.Emit(
            [.. passes.Select((updates, pass) => Prepared(new(updates, SignalOf(pass)), isSingle))],
            new(isSingle, vectorBytes)));
    }

    /// <summary>Updates the first so many lanes, and perhaps a few more. Gives a bit for each that signals.</summary>
    public ulong Run(Block block, int lanes) =>
        code.Value(block.Address, lanes * block.LaneBytes) & (ulong.MaxValue >> (64 - lanes));

    private static KernelPass Prepared(KernelPass pass, bool isSingle)
    {
        var elementary = new Elementary(isSingle);
        var spelled = new Rewriting((one, inputs) => elementary.Spell(one.Kind, inputs) ?? one.With(inputs));
        var results = Fused(Rewriting.Sharing().Of(spelled.Of(pass.Results)));
        return new([.. RowUpdate.Each(pass.Updates.Select(update => update.Row), results)], results[^1]);
    }

    /// <summary>Joins each product that only one sum reads to that sum.</summary>
    private static Formula[] Fused(Formula[] results)
    {
        var uses = Formula.UsesIn(results);
        return new Rewriting((formula, inputs) =>
        {
            bool Joins(int side) =>
                formula.Kind is Add or Subtract && inputs[side].Kind == Multiply && uses[formula.Inputs[side]] == 1;
            Formula Signed(Formula term) => formula.Kind == Add ? term : -term;
            return Joins(1) ? Formula.Of(MultiplyAdd, Signed(inputs[1].Inputs[0]), inputs[1].Inputs[1], inputs[0])
                : Joins(0) ? Formula.Of(MultiplyAdd, inputs[0].Inputs[0], inputs[0].Inputs[1], Signed(inputs[1]))
                : formula.With(inputs);
        }).Of(results);
    }
}
