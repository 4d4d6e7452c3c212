# Critical workers are split into closed groups of ten for two months, and meet nobody else.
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
  sequestration:
    when: count(symptomatic) > 50
    days: 60
    who: occupation == "critical"
    sequester: { size: 10, weight: 2 }

output: [{ by: occupation }]
