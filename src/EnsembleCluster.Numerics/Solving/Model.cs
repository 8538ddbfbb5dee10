using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Numerics.Solving;

/// <summary>
/// All that the integrator sees of a problem: its variables, one to a slot of a run of vectors, with their rates and
/// their stage matrix. The first slots hold logarithms, and the rest plain numbers.
/// </summary>
internal abstract unsafe class Model<T>
    where T : unmanaged, ILanes<T>
{
    protected Model(int variables, Arena arena)
    {
        Slots = variables;
        Height = HeightFor(variables);
        State = arena.Take<T>(Height);
        Variables = arena.Take<int>(variables);
        Living = arena.Take<T>(Height);
        AbsoluteScale = arena.Take<T>(Height);
        RelativeScale = arena.Take<T>(Height);
        new Span<T>(AbsoluteScale, Height).Fill(1);
        for (var slot = 0; slot < variables; slot++)
        {
            Variables[slot] = slot;
        }
    }

    /// <summary>The slots in use. A model may close the gaps that lost variables leave.</summary>
    public int Slots { get; protected set; }

    /// <summary>The vectors that hold them.</summary>
    public int Height { get; protected set; }

    /// <summary>How many of the slots hold logarithms.</summary>
    public int Logarithms { get; protected set; }

    /// <summary>The model puts its start here, and the integrator moves it on.</summary>
    public T* State { get; }

    /// <summary>Which of the problem's variables each slot holds.</summary>
    public int* Variables { get; }

    /// <summary>1 for a logarithm that is not yet lost, and otherwise 0.</summary>
    public T* Living { get; }

    /// <summary>A slot holds ln(amount / unit).</summary>
    public double Unit { get; protected init; } = 1;

    /// <summary>The logarithm at which an amount is lost.</summary>
    public double Floor { get; protected init; }

    public bool DependsOnTime { get; protected init; }

    /// <summary>Whether nothing is left that could change.</summary>
    public virtual bool IsEmpty => false;

    /// <summary>Whether the state slides along a jump in the rates, which have no derivative across it.</summary>
    public virtual bool IsOnSwitch => false;

    /// <summary>The step to try first, or null to go by the rates at the start.</summary>
    public virtual double? FirstStep => null;

    /// <summary>Null if the rates and the outputs are smooth, so that samples of them miss nothing.</summary>
    public virtual IWatch? Watch => null;

    /// <summary>Null if the model is too large for implicit steps.</summary>
    public abstract StageMatrix<T>? StageMatrix { get; }

    /// <summary>An error is judged against this, plus <see cref="RelativeScale"/> times the variable's size.</summary>
    protected T* AbsoluteScale { get; }

    protected T* RelativeScale { get; }

    public static int HeightFor(int slots) => (GaussJordan<T>.InBlocks(slots) + T.Count - 1) / T.Count;

    /// <summary>d/dt of every slot, and 0 for those that are lost or unused.</summary>
    public abstract void Rates(double clock, T* state, T* rates);

    /// <summary>Null if the model cannot give its Taylor series.</summary>
    public virtual IExpansion<T>? Expansion(Arena arena) => null;

    /// <summary>The model's own further results, for observers.</summary>
    public virtual void Outputs(double clock, T* state, Span<double> outputs)
    {
    }

    /// <summary>Whether a logarithm at a level would have moved any other variable in a step from the state.</summary>
    public virtual bool IsFelt(int slot, double level, double clock, double step) => true;

    /// <summary>
    /// 1 if a step may make this change to the state, or else the share of the step to try in its place.
    /// </summary>
    public virtual double Admit(T* change) => 1;

    /// <summary>Follows a step that was all but too short for the clock, and still had too large an error.</summary>
    public virtual void ExcuseFirstChange(T* change)
    {
    }

    /// <summary>Gives <see cref="Moment.Ranges"/> for the stretch that follows.</summary>
    public virtual void ReadRanges((double Lowest, double Highest)[] ranges)
    {
    }

    /// <summary>Follows each step that is kept.</summary>
    public virtual void Accept(double clock)
    {
    }

    /// <summary>Follows a step in which logarithms were lost. If slots move, so must their carry.</summary>
    public virtual void AfterLosses(T* carry)
    {
    }

    public virtual void Lose(int slot)
    {
        T.Write(State, slot, Logarithm.Gone);
        T.Write(Living, slot, 0);
    }

    /// <summary>What turns an error in a step of this change into a share of the variable's scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T ErrorWeight(nint v, T change) =>
        1 / T.Fma(RelativeScale[v], T.Worse(T.Abs(State[v]), T.Abs(State[v] + change)), AbsoluteScale[v]);

    /// <summary>Turns a state into the problem's values. Those of variables that have no slot are left alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(T* state, Span<double> values)
    {
        for (var slot = 0; slot < Slots; slot++)
        {
            var value = T.Read(state, slot);
            values[Variables[slot]] = slot < Logarithms ? Unit * Portable.Exp(value) : value;
        }
    }
}
