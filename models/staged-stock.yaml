# A stock of three stages. All die at a steady rate. A share of the adults is caught in the middle of each year. At its
# end the survivors move up a stage, and the adults spawn, with Beverton and Holt's curve of recruitment.
# The constants are round numbers, and of no real species. Time is in years.
#
# With s = exp(-mortality), a recruit gives f = s^3 (1 - effort) / (1 - s (1 - effort)) spawners. At rest there are
# (fecundity f - 1) / crowding spawners, and the yield is that times effort / ((1 - effort) sqrt(s)).
description: A stock of three stages, which spawns and is fished once a year.
parameters:
  effort: 0.3       # the share of the adults that is caught
  mortality: 0.3    # per year
  fecundity: 3      # recruits for each spawner, where spawners are few
  crowding: 0.001   # for each spawner
sets:
  stage: [young, immature, adult]
populations: [N]
define:
  recruits: fecundity * N[adult] / (1 + crowding * N[adult])
initial:
  N[s in stage]: 1000
  landed: 0         # the latest year's catch
rates:
  N[s in stage]: -mortality * N[s]
events:
  fishing:
    every: 1
    from: 0.5
    set:
      N[adult]: (1 - effort) * N[adult]
      landed: effort * N[adult]
  spawning:
    every: 1
    set:
      N[s in stage]: N[s - 1] + if(s == young, recruits, 0) + if(s == adult, N[s], 0)
outputs:
  yield: landed
