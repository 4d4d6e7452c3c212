# The policy of section 2.4 of the EpiFast paper (Bisset and others, 2009).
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
  antivirals:
    when: count(infectious) > 100
    who: occupation == "critical"
    days: 14
    susceptibility: 0.13
    infectivity: 0.2
  close_schools:
    when: share(infectious, school_age) > 0.1%
    who: school_age
    contacts: { school: 0 }
  stay_home:
    when: share(ever_infected) > 5%
    compliance: 0.1
    contacts: { home: 1, otherwise: 0 }
