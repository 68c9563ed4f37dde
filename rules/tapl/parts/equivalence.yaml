# Pierce, Types and Programming Languages: the rules of chapter 11 where types can be equivalent
# without being the same, as in chapters 20 and 30. A rule that needs a type of some shape
# simplifies it (⇓), and one that needs two types to agree compares them (≡). An extension says
# what both mean.
vdash: 1
title: Typing up to equivalence
extends: extensions.yaml

judgments:
  - {form: "S ≡ T"}
  - {form: "S ⇓ T", outputs: [T], side: true}
  - {form: "t ⟶ t'", outputs: [t'], final: v, preserves: "S ≡ T"}

rules:
  - name: T-App
    about: What is applied is a function, and the argument's type is equivalent to its parameter's.
    rule: |
      Γ ⊢ t1 : T1
      T1 ⇓ T11 → T12
      Γ ⊢ t2 : T2
      T2 ≡ T11
      ---------------
      Γ ⊢ t1 t2 : T12
    hints:
      - {premise: 2, say: only a function can be applied}
      - {premise: 4, say: the argument must have the type of the parameter}

  - name: T-If
    about: The guard is a boolean, and the branches have equivalent types.
    rule: |
      Γ ⊢ t1 : T1
      T1 ⇓ Bool
      Γ ⊢ t2 : T2
      Γ ⊢ t3 : T3
      T3 ≡ T2
      ------------------------------
      Γ ⊢ if t1 then t2 else t3 : T2
    hints:
      - {premise: 2, say: the guard of a conditional must be a Bool}
      - {premise: 5, say: both branches must have the same type}

  - name: T-Succ
    about: The successor of a number is a number.
    rule: |
      Γ ⊢ t1 : T1
      T1 ⇓ Nat
      -----------------
      Γ ⊢ succ t1 : Nat
    hints:
      - {premise: 2, say: succ takes a Nat}

  - name: T-Pred
    about: The predecessor of a number is a number.
    rule: |
      Γ ⊢ t1 : T1
      T1 ⇓ Nat
      -----------------
      Γ ⊢ pred t1 : Nat
    hints:
      - {premise: 2, say: pred takes a Nat}

  - name: T-IsZero
    about: A number can be tested for zero.
    rule: |
      Γ ⊢ t1 : T1
      T1 ⇓ Nat
      --------------------
      Γ ⊢ iszero t1 : Bool
    hints:
      - {premise: 2, say: iszero takes a Nat}

  - name: T-Proj
    about: A projection has the type that the record gives to its label.
    rule: |
      Γ ⊢ t1 : T1
      T1 ⇓ {l_1:S_1, ..., l_n:S_n}
      l = l_j    for some j = 1..n
      ----------------------------
      Γ ⊢ t1.l : S_j
    hints:
      - {premise: 2, say: only a record has fields}
      - {premise: 3, say: the record must have a field with this label}

  - name: T-Seq
    about: Only the last term of a sequence has a result.
    rule: |
      Γ ⊢ t1 : T1
      T1 ⇓ Unit
      Γ ⊢ t_i : S_i    for all i = 1..n
      S_i ⇓ Unit       for all i = 1..n
      Γ ⊢ t2 : T2
      ---------------------------------
      Γ ⊢ (t1; t_1; ...; t_n; t2) : T2
    hints:
      - {premise: 2, say: a term before a semicolon must have the type Unit}
      - {premise: 4, say: a term before a semicolon must have the type Unit}

  - name: T-Ascribe
    about: A term may be ascribed any type that is equivalent to its own.
    rule: |
      Γ ⊢ t1 : T1
      T1 ≡ T
      ---------------
      Γ ⊢ t1 as T : T
    hints:
      - {premise: 2, say: the term must have the type that is ascribed to it}

  - name: T-Fix
    about: A function from a type to itself has a fixed point of that type.
    rule: |
      Γ ⊢ t1 : T1
      T1 ⇓ T11 → T12
      T12 ≡ T11
      ----------------
      Γ ⊢ fix t1 : T12
    hints:
      - {premise: 2, say: fix takes a function}
      - {premise: 3, say: fix takes a function from a type to the same type}

  - name: T-TimesFloat
    about: The product of two floats is a float.
    rule: |
      Γ ⊢ t1 : T1
      T1 ⇓ Float
      Γ ⊢ t2 : T2
      T2 ⇓ Float
      ----------------------------
      Γ ⊢ timesfloat t1 t2 : Float
    hints:
      - {premise: 2, say: timesfloat takes two Floats}
      - {premise: 4, say: timesfloat takes two Floats}

  - name: Q-Refl
    about: Every type is equivalent to itself.
    rule: |
      -----
      T ≡ T

  - name: Simplify
    about: A type is as simple as it can be.
    rule: |
      -----
      T ⇓ T

examples:
  - {input: "(λr:{x:Nat}. if iszero r.x then pred 1 else 2) {x=0}", type: Nat}
  - {input: "(unit; unit; timesfloat 2.0 (fix (λx:Float. 1.5))) as Float", type: Float}
