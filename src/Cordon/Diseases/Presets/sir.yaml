states:
  S: { infected: I }
  I: { infectivity: 1, symptomatic: true, days: $infectious, next: R }
  R: {}
