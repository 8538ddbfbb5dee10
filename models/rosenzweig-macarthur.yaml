# Prey that grow logistically, and a predator with a saturating (type II) functional response, after Rosenzweig and
# MacArthur (1963). The constants are round numbers, and of no real species.
#
# The predator needs prey above R* = m / (a (e - m h)), which is 1 here, so it is lost if K is below that. The pair
# comes to rest while K is below 2 R* + 1 / (a h), which is 3, and cycles beyond it: the paradox of enrichment.
description: A predator and its prey, which start to cycle as the prey's capacity rises.
parameters:
  r: 1       # the prey's growth rate
  K: 4       # its carrying capacity
  a: 1       # the attack rate
  h: 1       # the handling time
  e: 0.5     # predators born for each prey eaten
  m: 0.25    # the predator's death rate
populations: [prey, predator]
define:
  intake: a * prey / (1 + a * h * prey)
initial: { prey: 2, predator: 0.5 }
rates:
  prey: r * prey * (1 - prey / K) - intake * predator
  predator: (e * intake - m) * predator
