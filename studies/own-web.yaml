# Which species of one web are at risk? The pond is made up: put your own files in its place.
kind: persistence
seed: 2010
web: { file: examples/made-up-pond.csv }
replicates: 1000
# What you have measured can replace the draws:
# masses: { model: given, file: examples/made-up-pond-species.csv }
# strengths: { model: given }                              # from a strength column in web.file
# biomasses: { file: examples/made-up-pond-species.csv }   # 0 is extinct from the start
