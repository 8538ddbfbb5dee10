description: >-
  The bioenergetic model of Stouffer and Bascompte (2010), in weather that moves each consumer's metabolic loss about
  its usual value. The weather has a memory, and the consumers share a part of it.

# Time is in units of the producers' growth time, and M in producer masses.
parameters:
  a: 0.2227    # the metabolic rate of a consumer of mass 1
  y: 8         # the greatest intake, as a multiple of the metabolic rate
  e: 0.85      # assimilation efficiency
  B0: 0.5      # half-saturation density
  K: 1         # the producers' carrying capacity
  sigma: 0.8   # the standard deviation of the logarithm of the loss
  tau: 10      # how long a spell of weather lasts: the longer, the redder
  rho: 0.5     # the correlation between the weather of any two consumers

define:
  x[i in consumers]: a * M[i]^-0.25
  D[i]: B0 + sum(j in prey(i), w[i,j] * B[j])
  F[i,j]: w[i,j] * B[j] / D[i]
  eaten[i]: sum(k in predators(i), x[k] * y * B[k] * F[k,i] / e)
  shared: red(tau)
  own[i in consumers]: red(tau)
  # Its mean is 1, whatever sigma is.
  loss[i in consumers]: exp(sigma * (sqrt(rho) * shared + sqrt(1 - rho) * own[i]) - sigma^2 / 2)

rates:
  B[i in producers]: B[i] * (1 - sum(p in producers, B[p]) / K) - eaten[i]
  B[i in consumers]: x[i] * B[i] * (y * sum(j in prey(i), F[i,j]) - loss[i]) - eaten[i]
