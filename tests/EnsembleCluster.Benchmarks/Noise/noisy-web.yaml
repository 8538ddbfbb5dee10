description: The bioenergetic model, with white noise of its own on each species.
parameters:
  a: 0.2227
  y: 8
  e: 0.85
  B0: 0.5
  K: 1
  sigma: 0.05
define:
  own[i]: white()
  x[i in consumers]: a * M[i]^-0.25
  D[i]: B0 + sum(j in prey(i), w[i,j] * B[j])
  F[i,j]: w[i,j] * B[j] / D[i]
  eaten[i]: sum(k in predators(i), x[k] * y * B[k] * F[k,i] / e)
rates:
  B[i in producers]: B[i] * (1 - sum(p in producers, B[p]) / K) - eaten[i] + sigma * B[i] * own[i]
  B[i in consumers]: x[i] * B[i] * (y * sum(j in prey(i), F[i,j]) - 1) - eaten[i] + sigma * B[i] * own[i]
