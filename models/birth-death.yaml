# Individuals that are born and die at random, each by itself. Births are the commoner, so the population is expected
# to grow, yet a small one often dies out.
#
# With b and d for the two rates and E = exp((b - d) t), none is left at t with the chance
# (d (E - 1) / (b E - d))^founders, which tends to (d / b)^founders.
description: Whole individuals that are born and die at random.
parameters:
  birthRate: 0.55   # for each individual
  deathRate: 0.5
  founders: 5
populations: [N]
initial: { N: founders }
events:
  birth: { rate: birthRate * N, set: { N: N + 1 } }
  death: { rate: deathRate * N, set: { N: N - 1 } }
