description: >-
  A bioenergetic web whose rates follow the water's temperature, and whose consumers die faster in a heatwave. Its
  constants are illustrative, and not fitted to any community.

# Time is in days, and M in producer masses. The study names a year of temperatures with model.forcing.T.file.
forcing:
  T: { time: date, column: celsius, repeat: 365 }

parameters:
  warming: 0        # °C, added to every temperature
  r: 1              # the producers' growth per day at 20 °C
  a: 0.2227         # the metabolic rate per day of a consumer of mass 1 at 20 °C
  y: 8              # the greatest intake, as a multiple of the metabolic rate
  e: 0.85           # assimilation efficiency
  B0: 0.5           # half-saturation density
  K: 1              # each producer's carrying capacity
  hill: 2           # the Hill exponent of the functional response
  growthEnergy: 0.32       # activation energies, in eV
  metabolicEnergy: 0.65
  limit: 26         # °C, above which consumers suffer
  stress: 0.05      # their extra death rate per day, for each degree above the limit

define:
  water: T + warming
  # Arrhenius' term, which is 0 at 20 °C. The divisor is Boltzmann's constant in eV per kelvin.
  warmth: (1 / 293.15 - 1 / (water + 273.15)) / 8.617e-5
  x[i in consumers]: a * M[i]^-0.25 * exp(metabolicEnergy * warmth)
  w[i,j]: 1 / count(prey(i))
  F[i,j]: w[i,j] * B[j]^hill / (B0^hill + sum(l in prey(i), w[i,l] * B[l]^hill))
  eaten[i]: sum(k in predators(i), x[k] * y * B[k] * F[k,i] / e)
  heat: stress * max(0, water - limit)

rates:
  B[i in producers]: r * exp(growthEnergy * warmth) * B[i] * (1 - B[i] / K) - eaten[i]
  B[i in consumers]: B[i] * (x[i] * (y * sum(j in prey(i), F[i,j]) - 1) - heat) - eaten[i]

outputs:
  consumerBiomass: sum(i in consumers, B[i])
  hotDays: 365 * (water > limit)
