# The food chain of Hastings and Powell (1991), with b1 drawn over the range that they explore.
parameters: { a1: 5, a2: 0.1, b2: 2, d1: 0.4, d2: 0.01 }
populations: [X, Y, Z]
define:
  b1: uniform(2, 6.2)
  grazing: a1 * X * Y / (1 + b1 * X)
  predation: a2 * Y * Z / (1 + b2 * Y)
initial: { X: 0.8, Y: 0.2, Z: 8 }
rates:
  X: X * (1 - X) - grazing
  Y: grazing - predation - d1 * Y
  Z: predation - d2 * Z
