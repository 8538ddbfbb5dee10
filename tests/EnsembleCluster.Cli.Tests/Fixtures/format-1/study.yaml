kind: persistence
web: { species: 150, count: 12 }
replicates: 4
sweep:
  grid:
    web.connectance: [0.10, 0.15]
  poolOver: [web.connectance]
