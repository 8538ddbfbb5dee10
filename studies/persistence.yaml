# Which trophic modules make a food web persist? The design of Stouffer and Bascompte (2010): 187,500 runs.
kind: persistence
seed: 2010
web: { model: niche, species: 50, count: 250 }   # count: webs at each connectance
replicates: 125                                  # runs on each web
masses: { model: diet-mean }
sweep:
  grid:
    web.connectance: [0.10, 0.12, 0.14, 0.16, 0.18, 0.20]
  poolOver: [web.connectance]                    # one regression across these values
