# Which of the 13 triads does a web have more or fewer of than rewired webs do?
# The reef is made up: put your own web in its place with --set web.file=PATH.
kind: motif-profile
seed: 2010
web: { file: examples/made-up-reef.csv }
replicates: 1000
