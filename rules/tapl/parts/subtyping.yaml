# Pierce, Types and Programming Languages, chapter 16: figures 16-2 and 16-3, and section 16.3.
vdash: 1
title: Algorithmic subtyping
extends: tapl-simplebool

remove: [T-Var, T-Abs, T-App, T-If]

syntax:
  - {sort: type, forms: Top}

judgments:
  - {form: "S <: T"}
  - {form: "S ∨ T = U", outputs: [U], side: true}
  - {form: "S ∧ T = U", outputs: [U], side: true}
  - {form: "S and T join in U", outputs: [U], side: true}
  - {form: "S and T meet in U", outputs: [U], side: true}
  - {form: "t ⟶ t'", outputs: [t'], final: v, preserves: "S <: T"}

rules:
  - name: TA-Var
    also: [T-Var]
    about: A variable has the type that the context assumes for it.
    rule: |
      x:T ∈ Γ
      ---------
      Γ ⊢ x : T
    hints:
      - {premise: 1, say: a variable must be bound before it is used}

  - name: TA-Abs
    also: [T-Abs]
    about: With the parameter assumed, the body gives the result type.
    rule: |
      Γ, x:T1 ⊢ t2 : T2
      -----------------------
      Γ ⊢ λx:T1. t2 : T1 → T2

  - name: TA-App
    also: [T-App]
    about: The argument's type may be any subtype of the parameter's.
    rule: |
      Γ ⊢ t1 : T11 → T12
      Γ ⊢ t2 : T2
      T2 <: T11
      ------------------
      Γ ⊢ t1 t2 : T12
    hints:
      - {premise: 1, say: only a function can be applied}
      - {premise: 3, say: the argument's type must be a subtype of the parameter's}

  - name: TA-If
    also: [T-If]
    about: A conditional has the least type that covers both branches.
    rule: |
      Γ ⊢ t1 : Bool
      Γ ⊢ t2 : T2
      Γ ⊢ t3 : T3
      T2 ∨ T3 = T
      -----------------------------
      Γ ⊢ if t1 then t2 else t3 : T
    hints:
      - {premise: 1, say: the guard of a conditional must be a Bool}

  - name: SA-Top
    also: [S-Top]
    about: Every type is a subtype of Top.
    rule: |
      --------
      S <: Top

  - name: SA-Refl
    also: [S-Refl]
    about: Every type is a subtype of itself.
    rule: |
      ------
      T <: T

  - name: SA-Arrow
    also: [S-Arrow]
    about: A subtype of a function accepts more and promises more.
    rule: |
      T1 <: S1
      S2 <: T2
      ------------------
      S1 → S2 <: T1 → T2
    hints:
      - {premise: 1, say: a function must accept every argument that is expected of it}
      - {premise: 2, say: a function's result must be a subtype of the result expected of it}

  # Joins and meets are side conditions, which trees do not show. The first rule that holds counts.

  - name: Join
    about: Of a type and its subtype, the join is the greater.
    rule: |
      S <: T
      ---------
      S ∨ T = T

  - name: Join
    about: So it is the other way round.
    rule: |
      T <: S
      ---------
      S ∨ T = S

  - name: Join
    about: Types of one shape are joined part by part.
    rule: |
      S and T join in U
      -----------------
      S ∨ T = U

  - name: Join
    about: Any others have only Top in common.
    rule: |
      -----------
      S ∨ T = Top

  - name: Meet
    about: Of a type and its subtype, the meet is the smaller.
    rule: |
      S <: T
      ---------
      S ∧ T = S

  - name: Meet
    about: So it is the other way round.
    rule: |
      T <: S
      ---------
      S ∧ T = T

  - name: Meet
    about: Types of one shape meet part by part.
    rule: |
      S and T meet in U
      -----------------
      S ∧ T = U

  - name: Join-Arrow
    about: Functions join by the meet of their parameters and the join of their results.
    rule: |
      S1 ∧ T1 = U1
      S2 ∨ T2 = U2
      -----------------------------------
      S1 → S2 and T1 → T2 join in U1 → U2

  - name: Meet-Arrow
    about: Functions meet by the join of their parameters and the meet of their results.
    rule: |
      S1 ∨ T1 = U1
      S2 ∧ T2 = U2
      -----------------------------------
      S1 → S2 and T1 → T2 meet in U1 → U2

examples:
  - {input: "(λf:Bool → Top. f true) (λx:Top. false)", type: Top}
  - {input: "if true then (λx:Top. true) else (λb:Bool. λc:Bool. c)", type: Bool → Top}
  - input: "if true then (λf:Top → Top. true) else (λf:Bool → Bool. true)"
    type: (Top → Bool) → Bool
  - {input: "if true then (λx:Top. λy:Bool. y) else (λx:Bool. true)", type: Bool → Top}
  - {input: "if true then (λx:Bool. λy:Bool. y) else (λx:Top. true)", type: Bool → Top}
  - {input: "(λf:Top → Top. f) (λb:Bool. b)", fails: SA-Arrow}
