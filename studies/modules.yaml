# How long does each trophic module last by itself? After Figure 1 of Stouffer and Bascompte (2010).
kind: modules
seed: 2010
replicates: 10000   # runs of each of the four modules
masses: { model: diet-mean }
