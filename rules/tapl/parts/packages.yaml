# Pierce, Types and Programming Languages: the terms of figures 23-1 and 24-1 that stay the same
# when type variables get bounds or kinds. An extension adds the quantifiers, and the typing rules.
vdash: 1
title: Type application and packages
extends: extensions.yaml

spellings:
  - {of: λ, also: [Λ]}

syntax:
  - sort: term
    forms: |
      {*T, t} as T
      let {X, x} = t1 in t2
    operators:
      - {form: "t [T]", level: 9}
    binders:
      - {form: "let {X, x} = t1 in t2", binds: [X, x], in: t2}

  - {sort: value, forms: "{*T, v} as T"}

substitutions:
  - {form: "[X ↦ S] T", replaces: X, by: S}
  - {form: "[X ↦ S] t", replaces: X, by: S}

rules:
  - name: E-TApp
    about: The polymorphic term is evaluated first.
    rule: |
      t1 ⟶ t1'
      ------------------
      t1 [T2] ⟶ t1' [T2]

  - name: E-UnpackPack
    about: The hidden type and the value take the places of their names.
    rule: |
      ---------------------------------------------------------------
      let {X, x} = ({*T11, v12} as T1) in t2 ⟶ [x ↦ v12] [X ↦ T11] t2

  - name: E-Pack
    about: The term is evaluated inside its package.
    rule: |
      t12 ⟶ t12'
      --------------------------------------
      {*T11, t12} as T1 ⟶ {*T11, t12'} as T1

  - name: E-Unpack
    about: The package is evaluated first.
    rule: |
      t1 ⟶ t1'
      ----------------------------------------------
      let {X, x} = t1 in t2 ⟶ let {X, x} = t1' in t2

examples:
  - {input: "(pred 1) [Nat] ⟶ 0 [Nat]"}
  - {input: "let {X, x} = {*Nat, pred 1} as A in x ⟶ let {X, x} = {*Nat, 0} as A in x"}
  - {input: "let {X, x} = {*Nat, 0} as A in {x as X} ⟶ {0 as Nat}"}
