# A network and its people from two tables. The village is made up; its weights are minutes a day.
days: 90
replicates: 500
start: 2027-01-04

population:
  network: data/village-contacts.csv
  people: data/village-people.csv

disease:
  model: influenza
  transmissibility: 0.02
  unit: 60                     # so the chance above is per hour

seeds:
  - { people: [p001, p040] }

output:
  - infections                 # who infected whom
  - { by: age, from: [0, 18, 65] }
