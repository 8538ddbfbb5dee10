# The greatest yield that a stock with stages can sustain, under a harvest once a year.
kind: dynamics
model: { name: staged-stock }
duration: 50     # years
sweep:
  grid:
    model.parameters.effort: { from: 0, to: 0.6, steps: 31 }   # the share of the adults that is caught
