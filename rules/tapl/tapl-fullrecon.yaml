# Pierce, Types and Programming Languages, chapter 22: constraint typing (figure 22-1), unification
# (figure 22-2) and let-polymorphism (section 22.7).
vdash: 1
name: tapl-fullrecon
title: Type reconstruction by constraints
suffixes: [fullrecon]
extends: [parts/naturals.yaml, parts/let.yaml]

remove: [T-Var, T-Abs, T-App, T-True, T-False, T-If, T-Zero, T-Succ, T-Pred, T-IsZero, T-Let]

syntax:
  - {sort: type variable, vars: [X], token: "[A-Zα-δστ][A-Za-z0-9_']*", samples: [X, Y, Z]}

  - sort: term
    forms: λx. t
    binders:
      - {form: λx. t, binds: x, in: t}

  - {sort: value, forms: λx. t}
  - {sort: type, forms: X}
  - {sort: constraint set, vars: [C], forms: "{S_1 = T_1, ..., S_n = T_n}"}

substitutions:
  - {form: "[X ↦ S] T", replaces: X, by: S}
  - {form: "[X ↦ S] C", replaces: X, by: S}

judgments:
  - {form: "Γ ⊢ t : T | C", outputs: [T, C]}
  - {form: "unify(C) S = T", outputs: [T]}
  - {form: "C ∪ C_0 ∪ ... ∪ C_n = C'", outputs: [C'], side: true}
  - {form: "t ⟶ t'", outputs: [t'], final: v, preserves: nothing}

rules:
  - name: E-AppAbs
    also: [E-Beta]
    about: The argument's value takes the place of the parameter.
    rule: |
      -------------------------------
      (λx:T11. t12) v2 ⟶ [x ↦ v2] t12

  - name: E-AppAbs
    also: [E-Beta]
    about: So it does without an annotation.
    rule: |
      ---------------------------
      (λx. t12) v2 ⟶ [x ↦ v2] t12

  - name: T-Principal
    about: The most general solution of a term's constraints gives its principal type.
    rule: |
      Γ ⊢ t : S | C
      unify(C) S = T
      --------------
      Γ ⊢ t : T
    hints:
      - {premise: 2, say: the constraints must have a solution}

  - name: CT-Var
    about: A variable has the type that the context assumes for it.
    rule: |
      x:T ∈ Γ
      --------------
      Γ ⊢ x : T | {}
    hints:
      - {premise: 1, say: a variable must be bound before it is used}

  - name: CT-Abs
    about: With the parameter assumed, the body gives the result type.
    rule: |
      Γ, x:T1 ⊢ t2 : T2 | C
      ---------------------------
      Γ ⊢ λx:T1. t2 : T1 → T2 | C

  - name: CT-AbsInf
    about: A parameter with no annotation gets a new type variable.
    rule: |
      fresh(X)
      Γ, x:X ⊢ t1 : T | C
      ----------------------
      Γ ⊢ λx. t1 : X → T | C

  - name: CT-App
    about: What is applied must be a function from the argument's type to some new type.
    rule: |
      Γ ⊢ t1 : T1 | C1
      Γ ⊢ t2 : T2 | C2
      fresh(X)
      C1 ∪ C2 ∪ {T1 = T2 → X} = C'
      ----------------------------
      Γ ⊢ t1 t2 : X | C'

  - name: CT-Zero
    about: Zero is a number.
    rule: |
      ----------------
      Γ ⊢ 0 : Nat | {}

  - name: CT-Succ
    about: The operand must be a number.
    rule: |
      Γ ⊢ t1 : T | C
      C ∪ {T = Nat} = C'
      ----------------------
      Γ ⊢ succ t1 : Nat | C'

  - name: CT-Pred
    about: The operand must be a number.
    rule: |
      Γ ⊢ t1 : T | C
      C ∪ {T = Nat} = C'
      ----------------------
      Γ ⊢ pred t1 : Nat | C'

  - name: CT-IsZero
    about: The operand must be a number.
    rule: |
      Γ ⊢ t1 : T | C
      C ∪ {T = Nat} = C'
      -------------------------
      Γ ⊢ iszero t1 : Bool | C'

  - name: CT-True
    about: True is a boolean.
    rule: |
      --------------------
      Γ ⊢ true : Bool | {}

  - name: CT-False
    about: False is a boolean.
    rule: |
      ---------------------
      Γ ⊢ false : Bool | {}

  - name: CT-If
    about: The guard must be a boolean, and the branches must have one type.
    rule: |
      Γ ⊢ t1 : T1 | C1
      Γ ⊢ t2 : T2 | C2
      Γ ⊢ t3 : T3 | C3
      C1 ∪ C2 ∪ C3 ∪ {T1 = Bool, T2 = T3} = C'
      ----------------------------------------
      Γ ⊢ if t1 then t2 else t3 : T2 | C'

  - name: CT-LetPoly
    about: A value is typed afresh at each use of its name, and once in case there is none.
    rule: |
      Γ ⊢ v1 : T1 | C1
      Γ ⊢ [x ↦ v1] t2 : T2 | C2
      C1 ∪ C2 = C'
      ------------------------------
      Γ ⊢ let x = v1 in t2 : T2 | C'

  - name: CT-Let
    about: Any other term has one type for all its uses.
    rule: |
      Γ ⊢ t1 : T1 | C1
      Γ, x:T1 ⊢ t2 : T2 | C2
      C1 ∪ C2 = C'
      ------------------------------
      Γ ⊢ let x = t1 in t2 : T2 | C'

  - name: U-Empty
    about: With no constraint left, the type is as it stands.
    rule: |
      ---------------
      unify({}) U = U

  - name: U-Same
    about: A constraint between equal types is met already.
    rule: |
      unify({S_1 = T_1, ..., S_n = T_n}) U = U'
      ------------------------------------------------
      unify({S = S, S_1 = T_1, ..., S_n = T_n}) U = U'
    hints:
      - {premise: 1, when: no-rule, say: types of different shapes cannot be made equal}

  - name: U-VarRight
    about: A variable on the right is replaced everywhere.
    rule: |
      X ∉ FV(S)
      unify([X ↦ S] {S_1 = T_1, ..., S_n = T_n}) [X ↦ S] U = U'
      ---------------------------------------------------------
      unify({S = X, S_1 = T_1, ..., S_n = T_n}) U = U'
    hints:
      - {premise: 1, say: a type cannot contain itself}
      - {premise: 2, when: no-rule, say: types of different shapes cannot be made equal}

  - name: U-VarLeft
    about: So is a variable on the left.
    rule: |
      T != X1
      X ∉ FV(T)
      unify([X ↦ T] {S_1 = T_1, ..., S_n = T_n}) [X ↦ T] U = U'
      ---------------------------------------------------------
      unify({X = T, S_1 = T_1, ..., S_n = T_n}) U = U'
    hints:
      - {premise: 2, say: a type cannot contain itself}
      - {premise: 3, when: no-rule, say: types of different shapes cannot be made equal}

  - name: U-Arrow
    about: Function types are equal when their parts are.
    rule: |
      S1 → S2 != T1 → T2
      unify({S_1 = T_1, ..., S_n = T_n, S1 = T1, S2 = T2}) U = U'
      ------------------------------------------------------------
      unify({S1 → S2 = T1 → T2, S_1 = T_1, ..., S_n = T_n}) U = U'
    hints:
      - {premise: 2, when: no-rule, say: types of different shapes cannot be made equal}

  - name: Union
    about: The constraints of two sets are listed in turn.
    rule: |
      ----------------------------------------------------------------------------------------------
      {S_1 = T_1, ..., S_n = T_n} ∪ {S'_1 = T'_1, ..., S'_m = T'_m} = {S_1 = T_1, ..., S_n = T_n, S'_1 = T'_1, ..., S'_m = T'_m}

  - name: Union
    about: More sets are united from the left.
    rule: |
      C1 ∪ C2 = C
      C ∪ C_0 ∪ ... ∪ C_n = C'
      ------------------------------
      C1 ∪ C2 ∪ C_0 ∪ ... ∪ C_n = C'

examples:
  - {input: "(λx. x) 0", type: Nat, value: "0"}
  - {input: "λf:X. λa:Y. iszero (pred (f (succ a)))", type: (Nat → Nat) → Nat → Bool}
  - {input: "let id = λx. x in if id true then id 1 else 0", type: Nat, value: "1"}
  - {input: "let b = (λx:Bool. x) false in b", type: Bool, value: "false"}
  - {input: "λx. x x", fails: U-VarLeft}
  - {input: "succ true", fails: T-Principal}
