# Are these ecosystems more stable than random ones of the same complexity? After Jacquet et al. (2016).
# The three example models are made up. Put your own Ecopath model, or a folder of them, in their place.
kind: stability
seed: 2010
models:
  path: examples/made-up-ecosystems
replicates: 1000   # random matrices for each model and test
