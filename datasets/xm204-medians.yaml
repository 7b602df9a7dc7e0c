# A reading of the XM204 report (Mazza and Banash, 1973) that comes near its printed chance of passing, 0.218.
# It is xm204-baseline.yaml without costs, with durability requirements on the median, and with the exponential test.

version: 1
name: XM204 baseline plan, with medians and the exponential test
unit: rounds

test:
  prototypes: 3
  truncation: 22500
  confidence: 0.9
  spares: per_prototype
  durability: exponential  # assumed

reliability:
  reject_at: 1500
  accept_at: 1500
  prior:
    - { mean: 1050, probability: 0.1 }
    - { mean: 1150, probability: 0.15 }
    - { mean: 1325, probability: 0.15 }
    - { mean: 1450, probability: 0.1 }
    - { mean: 1725, probability: 0.15 }
    - { mean: 2000, probability: 0.1 }
    - { mean: 2350, probability: 0.1 }
    - { mean: 2625, probability: 0.05 }
    - { mean: 3000, probability: 0.05 }
    - { mean: 3500, probability: 0.05 }

subsystems:
  - name: carriage
    critical: true
    shape: 2.48642  # assumed: the report's worked example
    reject_at: 22500
    accept_at: 22500
    requirement_on: median
    prior:
      - { mean: 2500, probability: 0.05 }
      - { mean: 7500, probability: 0.05 }
      - { mean: 12500, probability: 0.05 }
      - { mean: 17500, probability: 0.04 }
      - { mean: 22500, probability: 0.04 }
      - { mean: 27500, probability: 0.04 }
      - { mean: 32500, probability: 0.08 }
      - { mean: 37500, probability: 0.15 }
      - { mean: 47500, probability: 0.25 }
      - { mean: 52500, probability: 0.25 }

  - name: recoil
    spares: 0  # three in all
    shape: 1.21277  # assumed: the report's worked example
    reject_at: 22500
    accept_at: 22500
    requirement_on: median
    prior:
      - { mean: 2500, probability: 0.24 }
      - { mean: 7500, probability: 0.14 }
      - { mean: 12500, probability: 0.13 }
      - { mean: 17500, probability: 0.15 }
      - { mean: 22500, probability: 0.15 }
      - { mean: 27500, probability: 0.16 }
      - { mean: 32500, probability: 0.03 }

  - name: tube
    spares: 3  # twelve in all
    shape: 1.995004  # assumed: the report's worked example
    reject_at: 7500
    accept_at: 7500
    requirement_on: median
    prior:
      - { mean: 4250, probability: 0.32 }
      - { mean: 4750, probability: 0.16 }
      - { mean: 5250, probability: 0.12 }
      - { mean: 5750, probability: 0.1 }
      - { mean: 6250, probability: 0.1 }
      - { mean: 6750, probability: 0.08 }
      - { mean: 7250, probability: 0.06 }
      - { mean: 7750, probability: 0.06 }

  - name: breech
    spares: 0  # three in all
    shape: 1.9  # assumed: the report's worked example, rounded
    reject_at: 67500  # assumed: the report's 22,500 is a safe life, a third of the mean
    accept_at: 67500
    prior:
      - { mean: 48750, probability: 0.03 }
      - { mean: 56250, probability: 0.07 }
      - { mean: 63750, probability: 0.4 }
      - { mean: 71250, probability: 0.3 }
      - { mean: 78750, probability: 0.13 }
      - { mean: 86250, probability: 0.07 }

assumed:
  - The test of durability, which the 1973 report does not name.
  - The Weibull shapes, taken from the report's one worked example.
  - The breech's thresholds are three times the report's, which are read as safe lives.
