# Ages in 2020 from Prem et al. 2021; households from INE 2015, with its "5 or more" spread over 5 to 7.
ages: {
  0: 0.0426, 5: 0.0480, 10: 0.0534, 15: 0.0479, 20: 0.0482, 25: 0.0505, 30: 0.0560, 35: 0.0702, 40: 0.0856, 45: 0.0842, 50: 0.0777,
  55: 0.0730, 60: 0.0629, 65: 0.0514, 70: 0.0471, 75: 0.0387, 80: 0.0276, 85: 0.0222, 90: 0.0101, 95: 0.0024, 100: 0.0003 }
households: { 1: 0.253, 2: 0.303, 3: 0.21, 4: 0.176, 5: 0.044, 6: 0.011, 7: 0.003 }

# The rest is illustrative.
occupations:
  0: { child: 1 }
  2: { child: 0.4, student: 0.6 }
  3: { student: 1 }
  16: { student: 0.9, worker: 0.03, unemployed: 0.07 }
  18: { student: 0.6, worker: 0.22, unemployed: 0.17, homemaker: 0.01 }
  22: { student: 0.25, worker: 0.52, unemployed: 0.2, homemaker: 0.03 }
  25: { worker: 0.77, unemployed: 0.14, homemaker: 0.08, retired: 0.01 }
  55: { worker: 0.64, unemployed: 0.12, homemaker: 0.15, retired: 0.09 }
  60: { worker: 0.42, unemployed: 0.08, homemaker: 0.18, retired: 0.32 }
  65: { worker: 0.07, homemaker: 0.15, retired: 0.78 }
  70: { homemaker: 0.15, retired: 0.85 }
health_workers: 0.06
school_stages: [12, 18]
latitude: 40.4165
longitude: -3.7026
density: 5000
