# How far does fishing a top predator cascade to the resource? Fig. 3 of Bascompte, Melián and Sala (2005).
kind: fishing-cascade
modules: [weak-chain, strong-chain, strong-omnivory]
hillExponent: 1   # Holling type II; 2 is type III
interference: { consumer: 0.005, predator: 0.35 }
# fishingRates: [0, 0.05, 0.1, 0.5]   # by default, 25 rates from 0 to 0.5
