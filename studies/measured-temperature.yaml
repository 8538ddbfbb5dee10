# What does a yearly heatwave do to food webs, as the climate warms? The temperatures are made up, in the style of a
# logger's: put your own file in their place.
kind: persistence
seed: 2010
model:
  name: seasonal
  forcing:
    T: { file: examples/made-up-temperatures.csv }
web: { model: niche, species: 15, connectance: 0.15, count: 40 }
masses: { model: fixed-ratio, ratio: 30 }
replicates: 1
duration: 1825                  # days: five years
window: 0.2                     # the last of them
extinctionThreshold: 1.0e-6
analysis:
  responses: [persistence, consumerBiomass]
sweep:
  grid:
    model.forcing.T.column: [usual, heatwave]
    model.parameters.warming: [0, 2, 4]   # °C
