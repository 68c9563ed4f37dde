# Pierce, Types and Programming Languages, chapters 23 to 25: figures 23-1 and 24-1.
vdash: 1
name: tapl-fullpoly
title: System F, with existential types
suffixes: [fullpoly]
extends: parts/packages.yaml

spellings:
  - {of: ∀, also: [All]}
  - {of: ∃, also: [Some]}

syntax:
  - sort: term
    forms: λX. t
    binders:
      - {form: λX. t, binds: X, in: t}

  - {sort: value, forms: λX. t}

  - sort: type
    forms: |
      ∀X. T
      {∃X, T}
    binders:
      - {form: ∀X. T, binds: X, in: T}
      - {form: "{∃X, T}", binds: X, in: T}

  - {sort: context, maps: [X]}
  - {sort: declaration, forms: X}

rules:
  - name: E-TAppTAbs
    about: The type takes the place of the type variable.
    rule: |
      -----------------------------
      (λX. t12) [T2] ⟶ [X ↦ T2] t12

  - name: T-TAbs
    about: A term that is typed with X abstract has its type for all X.
    rule: |
      Γ, X ⊢ t2 : T2
      -------------------
      Γ ⊢ λX. t2 : ∀X. T2

  - name: T-TApp
    about: A polymorphic term is used at the type that it is given.
    rule: |
      Γ ⊢ t1 : ∀X. T12
      --------------------------
      Γ ⊢ t1 [T2] : [X ↦ T2] T12
    hints:
      - {premise: 1, say: only a polymorphic term can be applied to a type}

  - name: T-Pack
    about: A package hides the type U behind X.
    rule: |
      T = {∃X, T2}
      Γ ⊢ t2 : [X ↦ U] T2
      ---------------------
      Γ ⊢ {*U, t2} as T : T
    hints:
      - {premise: 1, say: a package needs an existential type}
      - {premise: 2, say: "the term must have the package's type, with the hidden type filled in"}

  - name: T-Unpack
    about: The body uses a package without knowing its hidden type.
    rule: |
      Γ ⊢ t1 : {∃X, T12}
      Γ, X, x:T12 ⊢ t2 : T2
      X ∉ FV(T2)
      ------------------------------
      Γ ⊢ let {X, x} = t1 in t2 : T2
    hints:
      - {premise: 1, say: only a package can be unpacked}
      - {premise: 3, say: the hidden type must not escape in the type of the result}

  - name: D-TVar
    about: A declaration assumes a type variable for the phrases after it.
    rule: |
      ------------
      Γ ⊢ X ⊣ Γ, X

examples:
  - {input: "(λX. λx:X. x) [Nat] 0", type: Nat, value: "0"}
  - {input: "λx:∀X. X → X. x [∀X. X → X] x", type: (∀X. X → X) → ∀X. X → X}
  - {input: "Y; (lambda X. lambda Y. lambda x:X. x) [Y]", type: "∀Y'. Y → Y"}
  - input: |
      counter = {*Nat, {new=1, get=λi:Nat. i, inc=λi:Nat. succ i}}
                as {∃C, {new:C, get:C → Nat, inc:C → C}};
      let {C, c} = counter in c.get (c.inc c.new);
    type: Nat
    value: "2"
  - {input: "let {X, x} = {*Nat, 0} as {Some X, X} in x", fails: T-Unpack}
  - {input: "(λX. λx:X. x) 0", fails: T-App}
