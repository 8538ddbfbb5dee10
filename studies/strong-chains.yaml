# Do strong links follow one another in food chains less often than chance gives?
# The reef is made up: put your own web in its place with --set web.file=PATH.
kind: strong-chains
seed: 2010
web: { file: examples/made-up-reef.csv }   # with a strength on each link
replicates: 50000
nullModel: all-links                       # or chain-links
# To compute the strengths from diet shares, Q/B and biomass:
# strengths: { speciesFile: examples/made-up-reef-species.csv, qbPer: day }
# For the share of the strong chains that fished predators hold:
# fished: [reef shark, tiger shark]
