# People with symptoms are tested. The positive isolate, and their contacts are traced and quarantined.
# Nothing here acts on an infection that no symptom or test has shown.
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
  testing:
    who: symptomatic
    compliance: 0.6
    capacity: 150
    test: { sensitivity: 0.85, specificity: 0.995, delay: 1 }
  isolation:
    who: newly(positive(testing))
    each_for: 7
    contacts: { home: 0.5, otherwise: 0 }
  tracing:
    who: contacts_of(newly(positive(testing)), home, school, work)
    compliance: 0.6
    capacity: 500
    each_for: 7
    contacts: { home: 1, otherwise: 0 }
