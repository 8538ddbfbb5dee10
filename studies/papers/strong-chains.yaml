# The Caribbean web of Bascompte, Melián and Sala (2005), under both of their null models.
# First: ensemble data fetch caribbean2005
kind: strong-chains
seed: 2010
web:
  file: ../../data/caribbean2005/marine_food_web_pnas_102_15_5443_01562.txt
  direction: predator-prey
replicates: 50000
# The paper doesn't name its ten fished sharks. These are all 13 sharks of the web. Their codes are inferred, by
# matching it to the named copy in Web of Life (FW_008), and are not a published key.
fished: [F33, F34, F35, F36, F37, F38, F39, F40, F41, F66, F201, F202, F208]
sweep:
  grid:
    nullModel: [all-links, chain-links]
