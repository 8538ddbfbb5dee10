# The persistence study in a few seconds: its first 60 webs at each connectance, and the first 5 runs on each.
kind: persistence
seed: 2010
web: { model: niche, species: 50, count: 60 }
replicates: 5
masses: { model: diet-mean }
sweep:
  grid:
    web.connectance: [0.10, 0.12, 0.14, 0.16, 0.18, 0.20]
  poolOver: [web.connectance]
