states:
  S: { infected: E }
  E: { days: $latent, next: I }
  I: { infectivity: 1, symptomatic: true, days: $infectious, next: R }
  R: { days: $immune, next: S }
