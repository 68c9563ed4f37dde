vdash: 1
title: System F with annotations left out
extends: system-f.yaml
syntax:
  - sort: term
    sugar: [{form: "λ x . t", means: "λ x : T . t"}]
substitutions:
  - {form: "t [ s / x ]", replaces: x, by: s}
