# Do long spells of bad weather cost a web more species than short ones, and does it matter if all species feel them
# alike? The questions are those of Vasseur and Fox (2007) and of Ruokolainen and Fowler (2008).
kind: persistence
seed: 2010
model: { name: coloured-noise }
web: { species: 15, connectance: 0.15, count: 100 }
replicates: 1
duration: 1000
window: 0.5
extinctionThreshold: 1.0e-6
sweep:
  grid:
    model.parameters.tau: [1, 10, 100]
    model.parameters.rho: [0, 0.9]
analysis:
  responses: [persistence, variability]
  contrasts: { model.parameters.tau: 1 }
