# Predators and prey as individuals, around an equilibrium of 1,000 of each, with 30,000 events in a unit of time.
parameters: { growth: 10, attack: 0.01, mortality: 10 }
populations: [prey, predators]
initial: { prey: 1000, predators: 1000 }
events:
  birth: { rate: growth * prey, set: { prey: prey + 1 } }
  kill: { rate: attack * prey * predators, set: { prey: prey - 1, predators: predators + 1 } }
  death: { rate: mortality * predators, set: { predators: predators - 1 } }
