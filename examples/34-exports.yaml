# One run in the forms that other programs read: see docs/exports.md.
#   cordon run examples/34-exports.yaml --out exports
days: 120
start: 2027-01-04
replicates: 20

population:
  generate: { kind: random, people: 2000, mean_degree: 12, layers: { home: 0.3, work: 0.7 }, attributes: { age: { uniform: [0, 84] } } }

disease: { model: covid, r0: 2 }

seeds:
  - { count: 5 }

output:
  - linelist
  - newick
  - graphml
  - hubverse:
      model: myteam-cordon
      reference_date: 2027-02-20
      horizons: [-1, 0, 1, 2, 3]
      location: "06"
      targets:
        wk inc covid hosp: { incidence: H }
