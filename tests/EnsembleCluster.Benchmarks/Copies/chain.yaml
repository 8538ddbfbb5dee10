kind: dynamics
model: { file: hastings-powell.yaml }
duration: 500
replicates: 500000
