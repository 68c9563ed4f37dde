# Pierce, Types and Programming Languages, chapters 29 and 30: figures 30-1 and 30-2, made
# algorithmic as section 30.3 describes.
vdash: 1
name: tapl-fullomega
title: System Fω, with kinds and type operators
suffixes: [fullomega]
extends: [parts/packages.yaml, parts/equivalence.yaml]

spellings:
  - {of: ∀, also: [All]}
  - {of: ∃, also: [Some]}

syntax:
  - sort: term
    forms: λX::K. t
    binders:
      - {form: "λX::K. t", binds: X, in: t}
    sugar:
      - {form: λX. t, means: "λX::*. t", preferred: true}

  - {sort: value, forms: "λX::K. t"}

  - sort: type
    forms: |
      ∀X::K. T
      {∃X::K, T}
      λX::K. T
    operators:
      - {form: T T, level: 9}
    binders:
      - {form: "∀X::K. T", binds: X, in: T}
      - {form: "{∃X::K, T}", binds: X, in: T}
      - {form: "λX::K. T", binds: X, in: T}
    sugar:
      - {form: ∀X. T, means: "∀X::*. T", preferred: true}
      - {form: "{∃X, T}", means: "{∃X::*, T}", preferred: true}
      - {form: λX. T, means: "λX::*. T", preferred: true}

  - sort: base type
    vars: [B]
    within: type
    forms: |
      Bool
      Nat
      Unit
      String
      Float

  - sort: kind
    vars: [K]
    parentheses: true
    forms: "*"
    operators:
      - {form: K ⇒ K, level: 1, assoc: right}

  - {sort: context, maps: ["X::K"]}

  - sort: declaration
    forms: "X :: K"
    sugar:
      - {form: X, means: "X :: *"}

judgments:
  - {form: "Γ ⊢ T :: K", outputs: [K]}

rules:
  - name: E-TAppTAbs
    about: The type takes the place of the type variable.
    rule: |
      ----------------------------------
      (λX::K11. t12) [T2] ⟶ [X ↦ T2] t12

  - name: T-Abs
    about: The parameter has a proper type, and with it assumed the body gives the result type.
    rule: |
      Γ ⊢ T1 :: *
      Γ, x:T1 ⊢ t2 : T2
      -----------------------
      Γ ⊢ λx:T1. t2 : T1 → T2
    hints:
      - {premise: 1, say: "a parameter needs a proper type, not an operator"}

  - name: T-Ascribe
    about: A term may be ascribed any proper type that is equivalent to its own.
    rule: |
      Γ ⊢ T :: *
      Γ ⊢ t1 : T1
      T1 ≡ T
      ---------------
      Γ ⊢ t1 as T : T
    hints:
      - {premise: 1, say: only a proper type can be ascribed}
      - {premise: 3, say: the term must have the type that is ascribed to it}

  - name: T-TAbs
    about: A term that is typed with X abstract has its type for all X of that kind.
    rule: |
      Γ, X::K1 ⊢ t2 : T2
      ---------------------------
      Γ ⊢ λX::K1. t2 : ∀X::K1. T2

  - name: T-TApp
    about: A polymorphic term is used at a type of the right kind.
    rule: |
      Γ ⊢ t1 : T1
      T1 ⇓ ∀X::K11. T12
      Γ ⊢ T2 :: K11
      --------------------------
      Γ ⊢ t1 [T2] : [X ↦ T2] T12
    hints:
      - {premise: 2, say: only a polymorphic term can be applied to a type}
      - {premise: 3, say: the type must have the kind of the variable that it is given for}

  - name: T-Pack
    about: A package hides the type U behind X.
    rule: |
      Γ ⊢ T :: *
      T ⇓ {∃X::K1, T2}
      Γ ⊢ U :: K1
      Γ ⊢ t2 : S2
      S2 ≡ [X ↦ U] T2
      ---------------------
      Γ ⊢ {*U, t2} as T : T
    hints:
      - {premise: 2, say: a package needs an existential type}
      - {premise: 3, say: the hidden type must have the kind of the variable that hides it}
      - {premise: 5, say: "the term must have the package's type, with the hidden type filled in"}

  - name: T-Unpack
    about: The body uses a package without knowing its hidden type.
    rule: |
      Γ ⊢ t1 : T1
      T1 ⇓ {∃X::K11, T12}
      Γ, X::K11, x:T12 ⊢ t2 : T2
      X ∉ FV(T2)
      ------------------------------
      Γ ⊢ let {X, x} = t1 in t2 : T2
    hints:
      - {premise: 2, say: only a package can be unpacked}
      - {premise: 4, say: the hidden type must not escape in the type of the result}

  - name: K-TVar
    about: A type variable has the kind that the context assumes for it.
    rule: |
      X::K ∈ Γ
      ----------
      Γ ⊢ X :: K

  - name: K-Base
    about: A base type is a proper type.
    rule: |
      ----------
      Γ ⊢ B :: *

  - name: K-Base
    about: So is a name that nothing binds.
    rule: |
      not X::K ∈ Γ
      ------------
      Γ ⊢ X :: *

  - name: K-Abs
    about: With the parameter assumed, the body gives the result kind.
    rule: |
      Γ, X::K1 ⊢ T2 :: K2
      -------------------------
      Γ ⊢ λX::K1. T2 :: K1 ⇒ K2

  - name: K-App
    about: What is applied is an operator, and the argument has the kind of its parameter.
    rule: |
      Γ ⊢ T1 :: K11 ⇒ K12
      Γ ⊢ T2 :: K11
      -------------------
      Γ ⊢ T1 T2 :: K12
    hints:
      - {premise: 1, say: only a type operator can be applied}
      - {premise: 2, say: the argument must have the kind of the parameter}

  - name: K-Arrow
    about: A function type is made of proper types.
    rule: |
      Γ ⊢ T1 :: *
      Γ ⊢ T2 :: *
      ----------------
      Γ ⊢ T1 → T2 :: *
    hints:
      - {premise: 1, say: a function's parameter needs a proper type}
      - {premise: 2, say: a function's result needs a proper type}

  - name: K-All
    about: A universal type has a proper type as its body.
    rule: |
      Γ, X::K1 ⊢ T2 :: *
      -------------------
      Γ ⊢ ∀X::K1. T2 :: *
    hints:
      - {premise: 1, say: the body of a quantifier must be a proper type}

  - name: K-Some
    about: So has an existential type.
    rule: |
      Γ, X::K1 ⊢ T2 :: *
      ---------------------
      Γ ⊢ {∃X::K1, T2} :: *
    hints:
      - {premise: 1, say: the body of a quantifier must be a proper type}

  - name: K-Rcd
    about: A record type is made of proper types.
    rule: |
      Γ ⊢ T_i :: *    for all i = 1..n
      --------------------------------
      Γ ⊢ {l_1:T_1, ..., l_n:T_n} :: *
    hints:
      - {premise: 1, say: a field needs a proper type}

  - name: Q-AppAbs
    about: An operator on the left is applied to its argument.
    rule: |
      S1 ⇓ λX::K11. S12
      [X ↦ S2] S12 ≡ T
      -----------------
      S1 S2 ≡ T

  - name: Q-AppAbs
    about: So is one on the right.
    rule: |
      T1 ⇓ λX::K11. T12
      S ≡ [X ↦ T2] T12
      -----------------
      S ≡ T1 T2

  - name: Q-Arrow
    about: Function types agree in their parameters and their results.
    rule: |
      S1 ≡ T1
      S2 ≡ T2
      -----------------
      S1 → S2 ≡ T1 → T2
    hints:
      - {premise: 1, say: the parameter types must be equivalent}
      - {premise: 2, say: the result types must be equivalent}

  - name: Q-All
    about: Universal types agree in their bodies.
    rule: |
      S2 ≡ T2
      -----------------------
      ∀X::K1. S2 ≡ ∀X::K1. T2

  - name: Q-Some
    about: So do existential types.
    rule: |
      S2 ≡ T2
      ---------------------------
      {∃X::K1, S2} ≡ {∃X::K1, T2}

  - name: Q-Abs
    about: So do operators.
    rule: |
      S2 ≡ T2
      -----------------------
      λX::K1. S2 ≡ λX::K1. T2

  - name: Q-App
    about: Applications agree in their operators and their arguments.
    rule: |
      S1 ≡ T1
      S2 ≡ T2
      -------------
      S1 S2 ≡ T1 T2

  - name: Q-Rcd
    about: Record types agree field by field.
    rule: |
      S_i ≡ T_i    for all i = 1..n
      -------------------------------------------------
      {l_1:S_1, ..., l_n:S_n} ≡ {l_1:T_1, ..., l_n:T_n}
    hints:
      - {premise: 1, say: the fields' types must be equivalent}

  - name: Simplify
    about: An operator at the head of a type is applied to its argument.
    rule: |
      T1 ⇓ λX::K11. T12
      [X ↦ T2] T12 ⇓ T
      -----------------
      T1 T2 ⇓ T

  - name: Simplify
    about: Any other type is in weak head normal form.
    rule: |
      -----
      T ⇓ T

  - name: D-Var
    about: A declaration assumes a variable, of a proper type, for the phrases after it.
    rule: |
      Γ ⊢ T :: *
      ------------------
      Γ ⊢ x : T ⊣ Γ, x:T
    hints:
      - {premise: 1, say: "a variable needs a proper type, not an operator"}

  - name: D-Type
    about: In the phrases after it, the name stands for the type, which must have a kind.
    rule: |
      Γ ⊢ T :: K
      --------------------
      Γ ⊢ X = T ⊣ Γ, X = T

  - name: D-TVar
    about: A declaration assumes a type variable for the phrases after it.
    rule: |
      --------------------
      Γ ⊢ X :: K ⊣ Γ, X::K

examples:
  - {input: "Endo = λX. X → X; (λX. λf:Endo X. f) [Nat] (λn:Nat. succ n) 1", type: Nat, value: "2"}
  - {input: "λF::* ⇒ *. λx:F A. x", type: "∀F::* ⇒ *. F A → F A"}
  - {input: "⊢ λX. {a:X, b:∀Y. Y} :: * ⇒ *"}
  - {input: "Id = λX. X; F :: * ⇒ *; x : F (Id Nat); x as F Nat", type: F Nat}
  - {input: "λX. ∀Y. {∃Z, {a:(λW. W) X}} ≡ λX. ∀Y. {∃Z, {a:X}}"}
  - input: |
      box = {*lambda X. {X}, {put=lambda X. lambda x:X. {x}, get=lambda X. lambda b:{X}. b.1}}
            as {Some B::* => *, {put:All X. X -> B X, get:All X. B X -> X}};
      let {B, b} = box in b.get [Nat] (b.put [Nat] 3);
    type: Nat
    value: "3"
  - {input: "λx:Nat Nat. x", fails: K-App}
  - {input: "λx:(λX. X). x", fails: T-Abs}
