# 3,000 runs on 50-species niche-model webs. `ensemble new NAME` prints other studies to put here.
kind: persistence
web: { model: niche, species: 50, count: 60 }
replicates: 25
sweep:
  grid:
    web.connectance: [0.10, 0.20]
  poolOver: [web.connectance]
