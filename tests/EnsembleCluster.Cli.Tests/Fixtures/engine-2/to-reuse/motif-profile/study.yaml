kind: motif-profile
seed: 2010
replicatesPerGrain: 1
web:
  file: data/made-up-reef.csv
  direction: null
  exclude: []
replicates: 20
stepsPerLink: 100
