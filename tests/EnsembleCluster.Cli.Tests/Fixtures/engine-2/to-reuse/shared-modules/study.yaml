kind: shared-modules
seed: 2010
replicatesPerGrain: 1
habitats:
  files: [data/made-up-habitats]
  web: null
  presence: null
  direction: null
replicates: 20
stepsPerLink: 100
