# A noisy logistic stock, from which a slowly rising quota is taken. At a quota of r K / 4 the level at which it rests
# vanishes in a fold, and it collapses. Before that it recovers ever more slowly, so its fluctuations grow and last
# longer: the early warnings of Scheffer et al. (2009). The constants are round numbers. Time is in years.
#
# A yearly census takes the stock's relative deviation from that level. While the noise is weak, its variance is
# sigma^2 / (2 recovery), and its autocorrelation over one year is exp(-recovery).
description: A noisy stock under a rising quota, with running estimates of its variance and autocorrelation.
parameters:
  r: 1              # the growth rate
  K: 100            # the carrying capacity
  sigma: 0.01       # the noise in the growth rate
  firstQuota: 0
  rise: 0.025       # of the quota, each year
  memory: 50        # the years over which the running estimates forget
populations: [N]
define:
  quota: firstQuota + rise * t
  pressure: quota / (r * K / 4)
  recovery: r * sqrt(max(0, 1 - pressure))
  level: K / 2 * (1 + recovery / r)
  now: N / level - 1
  # The estimates stop just short of the fold, since the collapse itself would swamp them.
  weight: if(pressure < 0.97, 1 / memory, 0)
  nextVariance: (1 - weight) * variance + weight * now^2
initial:
  N: level
  variance: sigma^2 / (2 * recovery)
  autocorrelation: exp(-recovery)
  deviation: 0      # at the latest census
rates:
  N: r * N * (1 - N / K) - quota + sigma * N * white()
events:
  census:
    every: 1
    set:
      variance: nextVariance
      autocorrelation: ((1 - weight) * autocorrelation * variance + weight * now * deviation) / nextVariance
      deviation: if(weight > 0, now, 0)
