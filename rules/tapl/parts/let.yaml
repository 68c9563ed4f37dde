# Pierce, Types and Programming Languages, figure 11-4.
vdash: 1
title: Let bindings
extends: tapl-simplebool

syntax:
  - sort: term
    forms: let x = t1 in t2
    binders:
      - {form: let x = t1 in t2, binds: x, in: t2}

rules:
  - name: E-LetV
    about: The value takes the place of the name.
    rule: |
      ------------------------------
      let x = v1 in t2 ⟶ [x ↦ v1] t2

  - name: E-Let
    about: The bound term is evaluated first.
    rule: |
      t1 ⟶ t1'
      ------------------------------------
      let x = t1 in t2 ⟶ let x = t1' in t2

  - name: T-Let
    about: The body is checked with the name at the type of the bound term.
    rule: |
      Γ ⊢ t1 : T1
      Γ, x:T1 ⊢ t2 : T2
      -------------------------
      Γ ⊢ let x = t1 in t2 : T2

examples:
  - {input: "let b = if true then false else true in b", type: Bool, value: "false"}
