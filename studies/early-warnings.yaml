# Early warnings: variance and autocorrelation rise as a quota nears the fold at t = 1,000, where the stock collapses.
kind: dynamics
seed: 2010
model: { name: rising-quota }
duration: 1100   # years
replicates: 100
