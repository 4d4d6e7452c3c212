# Influenza in a generated Spanish town. Schools close for four weeks once 1% of pupils are infectious.
days: 300
replicates: 20

population:
  generate: { kind: town, people: 50000, profile: spain }

disease: { model: influenza }
seeds: [{ count: 20 }]

groups:
  pupils: occupation == "student" and age < 18

interventions:
  close_schools:
    when: share(infectious, pupils) > 1%
    days: 28
    who: pupils
    contacts: { school: 0, home: 1.25 }
