# Schools close for four weeks once 1% of pupils are infectious. Pupils then spend more time at home.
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
  school_age: age >= 5 and age < 18

interventions:
  close_schools:
    when: share(infectious, school_age) > 1%
    delay: 2
    days: 28
    who: school_age
    contacts: { school: 0, home: 1.5 }
