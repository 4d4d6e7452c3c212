# "When 20% of the contacts of infectious people are exposed, quarantine all their contacts": a trigger and a target
# that both follow the epidemic. Only a very transmissible disease gets that far.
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

disease: { model: influenza, transmissibility: 0.09 }
seeds: [{ count: 20 }]

groups:
  at_risk: contacts_of(infectious)

interventions:
  quarantine:
    when: share(exposed, at_risk) >= 20%
    who: at_risk
    contacts: { home: 1, otherwise: 0 }
