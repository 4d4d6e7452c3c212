# General distancing that switches on and off with the weekly average of new cases. It is reviewed every week.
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
  distancing:
    when: average(new(symptomatic), 7) > 60
    until: average(new(symptomatic), 7) < 30
    every: 7
    repeat: true
    contacts: { home: 1, otherwise: 0.4 }
