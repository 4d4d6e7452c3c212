# docs/diseases.md says which figures have a source and which are illustrative.
transmissibility: 0.00009 # per minute
latent: { table: { 1: 0.3, 2: 0.5, 3: 0.2 } }
states:
  S: { infected: E }
  E: { days: $latent, next: { P: 0.67, A: 0.33 } }
  P: { infectivity: 1, days: 1, next: I }
  A: { infectivity: 0.5, days: { table: { 3: 0.3, 4: 0.4, 5: 0.2, 6: 0.1 } }, next: R }
  I:
    infectivity: 1
    symptomatic: true
    days: { table: { 2: 0.3, 3: 0.4, 4: 0.2, 5: 0.1 } }
    next: { H: 0.015, R: 0.985 }
  H: { symptomatic: true, days: { gamma: { mean: 6, sd: 3 } }, next: { D: 0.08, R: 0.92 } }
  D: {}
  R: {}
