# Jacquet et al. (2016): complexity and stability in 116 Ecopath models. First run: ensemble data fetch jacquet2016
kind: stability
seed: 2010
models:
  path: ../../data/jacquet2016
replicates: 1000
replicatesPerGrain: 100   # a matrix takes microseconds; the results are the same at 1
