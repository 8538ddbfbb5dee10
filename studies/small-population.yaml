# The chance that a population dies out although it is expected to grow, by the number of its founders.
kind: dynamics
seed: 2010
model: { name: birth-death }
duration: 40
replicates: 2000
analysis: { responses: [N.lost] }
sweep:
  grid:
    model.parameters.founders: [2, 5, 10, 20]
