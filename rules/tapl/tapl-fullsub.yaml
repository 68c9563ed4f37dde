# Pierce, Types and Programming Languages, chapters 15 to 17, with the extensions of chapter 11.
vdash: 1
name: tapl-fullsub
title: Algorithmic subtyping, with joins
suffixes: [fullsub]
extends: [parts/extensions.yaml, parts/record-subtyping.yaml]

rules:
  - name: T-Ascribe
    about: A term may be ascribed any supertype of its type.
    rule: |
      Γ ⊢ t1 : T1
      T1 <: T
      ---------------
      Γ ⊢ t1 as T : T
    hints:
      - {premise: 2, say: the term's type must be a subtype of the one ascribed to it}

  - name: T-Fix
    about: The function's result must do as its argument.
    rule: |
      Γ ⊢ t1 : T11 → T12
      T12 <: T11
      ------------------
      Γ ⊢ fix t1 : T12
    hints:
      - {premise: 1, say: fix takes a function}
      - {premise: 2, say: the function's result must be a subtype of its parameter}

examples:
  - {input: "(λr:{x:Nat}. r.x) {x=0, y=1}", type: Nat, value: "0"}
  - {input: "if false then {x=1, y=true} else {y=0, x=2, z=unit}", type: "{x:Nat, y:Top}"}
  - {input: "{1, true} as {Top}", type: "{Top}"}
  - {input: "fix (λself:{}. {x=1})", type: "{x:Nat}"}
  - {input: "({x=0, y=1} as {x:Nat}).y", fails: TA-Proj}
