kind: dynamics
model: { file: lotka-volterra.yaml }
duration: 1
replicates: 100000
