kind: motif-profile
seed: 2010
replicatesPerGrain: 1
web:
  file: data/repeated-code.tsv
  direction: null
  exclude: []
replicates: 20
stepsPerLink: 100
