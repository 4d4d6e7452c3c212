# A limited stock of vaccine, oldest first. It takes two weeks to work, and then wanes.
days: 240
replicates: 20

population:
  generate:
    kind: random
    people: 50000
    mean_degree: 20
    layers: { home: 0.15, school: 0.25, work: 0.35, community: 0.25 }
    attributes:
      age: { uniform: { min: 0, max: 84 } }
      occupation: { values: { critical: 0.05, other: 0.95 } }

disease: { model: influenza, transmissibility: 0.025 }
seeds: [{ count: 20 }]

interventions:
  vaccine:
    who: age >= 18
    compliance: 0.8
    capacity: 500                 # doses a day
    stock: 20000
    priority: age
    each_for: forever
    works_after: 14
    waning: { half_life: 180 }
    protects: 0.6                 # all or nothing; `susceptibility: 0.4` would be leaky
    branches: { I: { H: 0.3 } }   # and fewer of those who do fall ill go to hospital

output: [{ by: age, from: [0, 18, 65] }]
