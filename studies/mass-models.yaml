# How do the modules' slopes depend on the body masses? All four models run on the same webs, with the same link
# strengths and initial biomasses.
kind: persistence
seed: 2010
web: { model: niche, species: 50, count: 250 }
replicates: 4
sweep:
  grid:
    masses.model: [diet-mean, nested, link-likelihood, fixed-ratio]
    web.connectance: [0.10, 0.12, 0.14, 0.16, 0.18, 0.20]
  poolOver: [web.connectance]
