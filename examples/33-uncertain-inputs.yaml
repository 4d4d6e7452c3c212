# Which unknown matters most for what a vaccine is worth? A Latin hypercube over three, with and without it.
#   cordon experiment examples/33-uncertain-inputs.yaml --out uncertain
days: 500
replicates: 4
samples: 60

population:
  generate: { kind: random, people: 10000, mean_degree: 12 }

disease: { model: seir, latent: 2, infectious: 4 }

seeds:
  - { count: 20 }

interventions:
  vaccine: { susceptibility: 0.3 }

factors:
  interventions.vaccine: [off, on]
  disease.r0: { from: 1.3, to: 2.5 }
  disease.latent: { from: 1, to: 4, scale: whole }
  interventions.vaccine.compliance: { from: 10%, to: 60% }
