# Every figure is illustrative: see docs/diseases.md.
transmissibility: 0.000095 # per minute
latent: { gamma: { mean: 3.5, sd: 1.7 } }
states:
  S: { infected: E }
  E: { days: $latent, next: { P: 0.65, A: 0.35 } }
  P: { infectivity: 1, days: 2, next: I }
  A: { infectivity: 0.5, days: { gamma: { mean: 7, sd: 2 } }, next: R }
  I: { infectivity: 1, symptomatic: true, days: { gamma: { mean: 5, sd: 2 } }, next: { H: 0.05, R: 0.95 } }
  H: { symptomatic: true, days: { gamma: { mean: 10, sd: 5 } }, next: { D: 0.18, R: 0.82 } }
  D: {}
  R: {}
