# An influenza-like epidemic among 100,000 people who each meet about 20 others.
days: 180
replicates: 20

population:
  generate:
    kind: random
    people: 100000
    mean_degree: 20
    layers: { home: 0.2, school: 0.2, work: 0.35, community: 0.25 }   # each one's share of the contacts

disease:
  model: seir
  transmissibility: 0.022      # the chance of infection per contact and day
  latent: 2
  infectious: { gamma: { mean: 4, sd: 1.5 } }

seeds:
  - { count: 20 }
