vdash: 1
title: Sequents with negation
declarative: true
separator: ";"
syntax:
  - {sort: atom, vars: [P], token: "[p-s]"}
  - {sort: formula, vars: [φ], forms: "P\n¬ φ"}
  - {sort: context, vars: [Γ, Δ], maps: "φ", structure: multiset, notation: commas}
judgments: [{form: "Γ ⊢ Δ"}]
rules:
  - {name: Ax, rule: "---\nφ ⊢ φ"}
  - {name: ¬L, rule: "Γ ⊢ Δ, φ\n---\nΓ, ¬φ ⊢ Δ"}
  - {name: ¬R, rule: "Γ, φ ⊢ Δ\n---\nΓ ⊢ Δ, ¬φ"}
