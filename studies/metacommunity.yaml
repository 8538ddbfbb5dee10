# How do dispersal and omnivory shape the differences between communities? Fig. 2 of Melián, Bascompte and Jordano.
kind: metacommunity
motifs: [chain, omnivory]
communities: 6
modules: 2
# dispersal: [0, 0.5, 1]   # by default, 0 to 1 in steps of 0.05
