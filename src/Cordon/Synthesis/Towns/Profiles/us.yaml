# Ages in 2020 from Prem et al. 2021; households from the US Census Bureau, through SynthPops.
ages: {
  0: 0.0594, 5: 0.0606, 10: 0.0637, 15: 0.0642, 20: 0.0672, 25: 0.0720, 30: 0.0696, 35: 0.0653, 40: 0.0613, 45: 0.0606, 50: 0.0622,
  55: 0.0651, 60: 0.0624, 65: 0.0538, 70: 0.0434, 75: 0.0294, 80: 0.0195, 85: 0.0118, 90: 0.0062, 95: 0.0019, 100: 0.0003 }
households: { 1: 0.28, 2: 0.342, 3: 0.155, 4: 0.126, 5: 0.059, 6: 0.023, 7: 0.015 }

# The rest is illustrative.
occupations:
  0: { child: 1 }
  3: { child: 0.5, student: 0.5 }
  5: { student: 1 }
  18: { student: 0.5, worker: 0.4, unemployed: 0.09, homemaker: 0.01 }
  22: { student: 0.18, worker: 0.7, unemployed: 0.08, homemaker: 0.04 }
  25: { worker: 0.79, unemployed: 0.09, homemaker: 0.11, retired: 0.01 }
  55: { worker: 0.7, unemployed: 0.09, homemaker: 0.08, retired: 0.13 }
  60: { worker: 0.56, unemployed: 0.06, homemaker: 0.06, retired: 0.32 }
  65: { worker: 0.33, homemaker: 0.04, retired: 0.63 }
  70: { worker: 0.18, homemaker: 0.04, retired: 0.78 }
  75: { worker: 0.07, homemaker: 0.04, retired: 0.89 }
health_workers: 0.1
household_attributes:
  race: { values: { white: 0.58, hispanic: 0.19, black: 0.12, asian: 0.06, other: 0.05 } }
school_stages: [11, 14, 18]
latitude: 39.7684
longitude: -86.1581
density: 1500
