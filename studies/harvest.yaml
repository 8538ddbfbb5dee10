# What does harvesting top predators do to them, to the rest of the web and to the yield?
kind: persistence
seed: 2010
web: { model: niche, species: 30, connectance: 0.15, count: 300 }
replicates: 1    # only the initial biomasses differ between runs on one web
duration: 4000
masses: { model: fixed-ratio, ratio: 100 }
strengths: { model: equal, normalise: true }
metabolism: { model: invertebrate }
feeding: { hillExponent: 1.2, herbivoreEfficiency: 0.45, carnivoreEfficiency: 0.85 }
producers: { model: own }
harvest: { fromLevel: 3.5 }
sweep:
  grid:
    harvest.rate: [0, 0.01, 0.02, 0.03, 0.04, 0.06, 0.08, 0.1, 0.15]   # per unit of the producers' growth time
