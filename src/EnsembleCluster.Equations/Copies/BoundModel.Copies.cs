namespace EnsembleCluster.Equations;

internal sealed partial class BoundModel
{
    /// <summary>
    /// Turns one evaluator into that of run after run, with no allocation. The runs share their web, sets and layers.
    /// </summary>
    internal sealed class Rebinder
    {
        private readonly Quantity[] constants;
        private readonly (Quantity Quantity, State? Started)[] starts;
        private readonly State[] noises;
        private ulong[] stems;

        public Rebinder(BoundModel template)
        {
            var model = template.Model;
            Bound = new(model, template.Inputs);
            constants = [.. model.Quantities.Where(one => !one.Varies)];
            State? StartedBy(Quantity start) => model.States.FirstOrDefault(state => state.Start == start);
            starts = [.. model.StartOrder.Select(one => (one, StartedBy(one)))];
            noises = [.. model.States.Where(state => state.Noise is not null)];
            stems = Bound.StemsOf(Bound.Inputs.Seed);
        }

        public BoundModel Bound { get; }

        public void Bind(ModelInputs inputs)
        {
            Bound.forcing = inputs.Forcing == Bound.Inputs.Forcing ? Bound.forcing : new(inputs.Forcing);
            stems = inputs.Seed == Bound.Inputs.Seed ? stems : Bound.StemsOf(inputs.Seed);
            Bound.Inputs = inputs;
            for (var place = 0; place < Bound.parameters.Length; place++)
            {
                Bound.parameters[place] =
                    inputs.Parameters.IsEmpty ? Bound.Model.Parameters[place].Default : inputs.Parameters.Span[place];
            }

            for (var stream = 0; stream < stems.Length; stream++)
            {
                Bound.streamKeys[stream] = Bound.KeyOf(stems[stream]);
            }

            foreach (var constant in constants)
            {
                // Another run's table may have set an element that no case defines.
                Array.Clear(Bound.Storage(constant));
                Bound.WorkOut(constant);
            }
        }

        /// <summary>The bits of <see cref="BoundModel.Start"/>.</summary>
        public void Start(ReadOnlySpan<double> biomasses, Span<double> state)
        {
            Bound.time = Bound.Inputs.StartTime;
            biomasses.CopyTo(Bound.Storage(Bound.stateValues[0]));
            foreach (var noise in noises)
            {
                NoiseSources.Start(Bound, noise, Bound.Storage(noise.Value));
            }

            foreach (var (quantity, started) in starts)
            {
                Array.Clear(Bound.Storage(quantity));
                Bound.WorkOut(quantity);
                if (started is not null)
                {
                    Bound.ValuesOf(quantity).CopyTo(Bound.Storage(started.Value));
                }
            }

            foreach (var one in Bound.stateValues)
            {
                Bound.Storage(one).CopyTo(state);
                state = state[Bound.Storage(one).Length..];
            }
        }
    }
}
