# Half of those who are not critical workers stay away from work, from day 30 for six weeks.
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
  close_work:
    when: day >= 30
    days: 42
    who: 18 <= age < 65 and occupation != "critical"
    compliance: 0.5
    contacts: { work: 0 }
