# Which species are keystones? Each web settles, and then loses each of its species in turn.
kind: removal
seed: 2010
web: { model: niche, species: 30, connectance: 0.15, count: 100 }   # or your own: { file: PATH, direction: D }
replicates: 10      # settled runs of each web
