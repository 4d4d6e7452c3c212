# The contacts of each new case, and their households, are vaccinated. The best connected go first.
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

groups:
  ring: household_of(contacts_of(newly(symptomatic)))

interventions:
  ring_vaccine:
    who: ring
    capacity: 1000
    priority: degree
    each_for: forever
    works_after: 5
    protects: 0.9
