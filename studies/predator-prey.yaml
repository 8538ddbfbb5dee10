# Rosenzweig and MacArthur's predator and prey, with no web: the predator enters at K = 1, and cycles start at K = 3.
kind: dynamics
model: { name: rosenzweig-macarthur }
duration: 1000
window: 0.2
sweep:
  grid:
    model.parameters.K: { from: 0.5, to: 5.5, steps: 101 }   # the prey's carrying capacity
