# A disease as a state machine: its course goes by age, some people start immune, and immunity wanes.
days: 540
replicates: 10

population:
  generate:
    kind: small_world
    people: 50000
    mean_degree: 12
    rewire: 0.3
    attributes:
      age: { uniform: { min: 0, max: 89 } }

disease:
  transmissibility: 0.045
  initial: { S: 0.9, R: 0.1 }
  susceptibility: { by: age, from: { 0: 0.6, 15: 1 } }
  states:
    S: { susceptibility: 1, infected: E }
    E: { days: { gamma: { mean: 3, sd: 1.2 } }, next: { I: 0.65, A: 0.35 } }
    A: { infectivity: 0.5, days: 5, next: R }
    I:
      infectivity: 1
      symptomatic: true
      days: { lognormal: { mean: 6, sd: 2 } }
      next: { by: age, from: { 0: { H: 0.005, R: 0.995 }, 65: { H: 0.12, R: 0.88 } } }
    H: { symptomatic: true, days: { geometric: { mean: 8 } }, next: { D: 0.1, R: 0.9 } }
    R: { days: { gamma: { mean: 180, sd: 60 } }, next: S }
    D: {}

seeds:
  - { count: 10 }
  - { probability: 0.00001, day: 100, days: 440 }    # later importations
