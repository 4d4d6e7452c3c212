# Influenza in a boarding school in 1978, where everybody meets everybody.
#   cordon calibrate examples/32-boarding-school.yaml --observed examples/32-boarding-school.csv --out school
days: 30
start: 1978-01-22

population:
  generate: { kind: random, people: 763, mean_degree: 762 }

# Boys spread it while they are still up, and no longer once they are in bed.
disease:
  states:
    S: { infected: I }
    I: { infectivity: 1, days: { geometric: { mean: 2 } }, next: B }
    B: { symptomatic: true, days: { gamma: { mean: 3, sd: 1 } }, next: R }
    R: {}

seeds:
  - { count: 1 }

fit:
  prevalence: B
  parameters:
    disease.r0: { from: 1, to: 30, scale: log }
    disease.states.I.days.geometric.mean: { from: 1, to: 5 }
    disease.states.B.days.gamma.mean: { from: 1, to: 6 }
  reporting: { from: 0.3, to: 1 }     # not every infected boy goes to bed
  head_start: { from: 0, to: 8 }      # days from the first infection to the first row
