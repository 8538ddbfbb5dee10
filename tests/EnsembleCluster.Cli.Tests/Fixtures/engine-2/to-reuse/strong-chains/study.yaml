kind: strong-chains
seed: 2010
replicatesPerGrain: 1
web:
  file: data/made-up-reef.csv
  direction: null
  exclude: []
strengths:
  speciesFile: null
  qbPer: day
  normaliseDiets: false
replicates: 20
nullModel: all-links
threshold: 0.001
quantile: null
classBreaks: [1.0e-07, 1.0e-05, 0.001]
fished: []
