# Five days of treatment for people as they fall ill, and ten of prophylaxis for their households.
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
  treatment:
    who: newly(symptomatic)
    compliance: 0.6
    stock: 5000
    each_for: 5
    infectivity: 0.2
  prophylaxis:
    who: household_of(newly(covered(treatment))) and not covered(treatment)
    each_for: 10
    susceptibility: 0.13
