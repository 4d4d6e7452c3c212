# What every profile starts from. docs/towns.md says which figures have a source; the rest are illustrative.
women: { 0: 0.49, 40: 0.5, 60: 0.52, 75: 0.57, 85: 0.65 }
postcode_size: 8000

school:
  size: { lognormal: { mean: 320, sd: 260 } }
  room: 22
  local: 0.8
  contacts: 18
  spread: 0.39
  clustering: 0.53
  weekdays: { chance: 1, from: 9, to: 14, minutes: 300 }
  weekends: { chance: 0, from: 9, to: 14, minutes: 300 }

work:
  size: { power_law: { exponent: 1.9, min: 2, max: 1500 } }
  room: 10
  local: 0.25
  contacts: 8
  spread: 0.4
  clustering: 0.39
  weekdays: { chance: 0.92, from: 8, to: 18, minutes: 480 }
  weekends: { chance: 0.2, from: 8, to: 18, minutes: 480 }

leisure:
  size: { power_law: { exponent: 2, min: 20, max: 1000 } }
  room: 7
  local: 0.4
  contacts: 6
  spread: 0.64
  clustering: 0.28
  weekdays: { chance: 0.35, from: 17, to: 23, minutes: 150 }
  weekends: { chance: 0.8, from: 11, to: 23, minutes: 240 }

community:
  size: { power_law: { exponent: 2, min: 100, max: 5000 } }
  room: 150
  local: 0.7
  contacts: 7
  spread: 0.64
  clustering: 0.03
  weekdays: { chance: 0.55, from: 8, to: 21, minutes: 60 }
  weekends: { chance: 0.7, from: 9, to: 21, minutes: 75 }
