# Which species are keystones? Each web settles, and then loses each of its species in turn.
# For a web of your own, add --set web.file=PATH.
kind: removal
seed: 2010
web: { model: niche, species: 50, connectance: 0.15, count: 50 }
replicates: 40   # settled runs of each web
