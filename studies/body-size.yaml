# Do large predators make webs persist? Body-mass ratio by Hill exponent, in the manner of Brose, Williams and
# Martinez (2006).
kind: persistence
seed: 2006
web: { model: niche, species: 30, connectance: 0.15, count: 500 }
replicates: 1    # only the initial biomasses differ between runs on one web
duration: 2000
masses: { model: fixed-ratio }
strengths: { model: equal, normalise: true }
metabolism: { model: invertebrate }
feeding: { herbivoreEfficiency: 0.45, carnivoreEfficiency: 0.85 }
producers: { model: own }
sweep:
  grid:
    masses.ratio: [0.01, 0.1, 1, 10, 100, 1000, 10000, 100000]
    feeding.hillExponent: [1, 1.2, 1.5, 2]
