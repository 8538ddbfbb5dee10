# Do habitats share more chains and omnivory modules of the very same species than chance gives?
# The habitats are made up: put your own in their place with --set habitats.files=FOLDER.
kind: shared-modules
seed: 2010
habitats: { files: examples/made-up-habitats }
replicates: 200
# Or one web, and a table of where each species lives:
# habitats: { web: examples/made-up-reef.csv, presence: examples/made-up-reef-presence.csv }
