description: Hastings and Powell's (1991) chain, with white noise of its own on each species.
parameters: { a1: 5, b1: 3, a2: 0.1, b2: 2, d1: 0.4, d2: 0.01, sigma: 0.05 }
populations: [X, Y, Z]
initial: { X: 0.8, Y: 0.2, Z: 8 }
define:
  grazing: a1 * X * Y / (1 + b1 * X)
  hunting: a2 * Y * Z / (1 + b2 * Y)
rates:
  X: X * (1 - X) - grazing + sigma * X * white()
  Y: grazing - hunting - d1 * Y + sigma * Y * white()
  Z: hunting - d2 * Z + sigma * Z * white()
