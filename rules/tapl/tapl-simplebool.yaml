# Pierce, Types and Programming Languages, chapters 9 and 10: figure 9-1, with figure 8-1.
vdash: 1
name: tapl-simplebool
title: Simply typed λ-calculus with booleans
suffixes: [simplebool]
extends: parts/booleans.yaml

spellings:
  - {of: λ, also: [lambda, '\']}

syntax:
  - sort: variable
    vars: [x]
    token: "[a-z_][A-Za-z0-9_']*"
    samples: [x, y, z, a, b, c, f, g, h, p, q, r]

  - sort: term
    forms: |
      x
      λx:T. t
    operators:
      - {form: t t, level: 9}
    binders:
      - {form: "λx:T. t", binds: x, in: t}

  - {sort: value, forms: "λx:T. t"}

  - sort: type
    vars: [T, S, U]
    parentheses: true
    forms: Bool
    operators:
      - {form: T → T, level: 1, assoc: right}

  - {sort: context, vars: [Γ], maps: ["x:T"], notation: commas}
  - {sort: declaration, vars: [d], forms: "x : T"}

substitutions:
  - {form: "[x ↦ s] t", replaces: x, by: s}

judgments:
  - {form: "Γ ⊢ t : T", outputs: [T]}
  - {form: "Γ ⊢ d ⊣ Γ'", outputs: [Γ']}

rules:
  - name: E-App1
    about: The function is evaluated first.
    rule: |
      t1 ⟶ t1'
      --------------
      t1 t2 ⟶ t1' t2

  - name: E-App2
    about: Then the argument is evaluated.
    rule: |
      t2 ⟶ t2'
      --------------
      v1 t2 ⟶ v1 t2'

  - name: E-AppAbs
    also: [E-Beta]
    about: The argument's value takes the place of the parameter.
    rule: |
      -------------------------------
      (λx:T11. t12) v2 ⟶ [x ↦ v2] t12

  - name: T-Var
    about: A variable has the type that the context assumes for it.
    rule: |
      x:T ∈ Γ
      ---------
      Γ ⊢ x : T
    hints:
      - {premise: 1, say: a variable must be bound before it is used}

  - name: T-Abs
    about: With the parameter assumed, the body gives the result type.
    rule: |
      Γ, x:T1 ⊢ t2 : T2
      -----------------------
      Γ ⊢ λx:T1. t2 : T1 → T2

  - name: T-App
    about: What is applied is a function, and the argument has the type of its parameter.
    rule: |
      Γ ⊢ t1 : T11 → T12
      Γ ⊢ t2 : T11
      ------------------
      Γ ⊢ t1 t2 : T12
    hints:
      - {premise: 1, say: only a function can be applied}
      - {premise: 2, say: the argument must have the type of the parameter}

  - name: T-True
    about: True is a boolean.
    rule: |
      ---------------
      Γ ⊢ true : Bool

  - name: T-False
    about: False is a boolean.
    rule: |
      ----------------
      Γ ⊢ false : Bool

  - name: T-If
    about: The guard is a boolean, and both branches have the type of the whole.
    rule: |
      Γ ⊢ t1 : Bool
      Γ ⊢ t2 : T
      Γ ⊢ t3 : T
      -----------------------------
      Γ ⊢ if t1 then t2 else t3 : T
    hints:
      - {premise: 1, say: the guard of a conditional must be a Bool}
      - {premise: 3, say: both branches must have the same type}

  - name: D-Var
    about: A declaration assumes a variable for the phrases after it.
    rule: |
      ------------------
      Γ ⊢ x : T ⊣ Γ, x:T

slips:
  - {text: "λx.", say: "a parameter needs its type, as in  λx:Bool. x"}

examples:
  - {input: "(λx:Bool. x) true", type: Bool, value: "true"}
  - {input: "λf:Bool → Bool. λx:Bool. f (f x)", type: (Bool → Bool) → Bool → Bool}
  - input: "(lambda a:Bool. lambda b:Bool. if a then b else false) true (if true then false else true)"
    value: "false"
  - {input: "f : Bool -> Bool; f false", type: Bool}
  - {input: "λx:Bool. x x", fails: T-App}
  - {input: "λx:Bool. y", fails: T-Var}
