# Pierce, Types and Programming Languages, figure 8-2, with contexts.
vdash: 1
title: Typed numbers
extends: [tapl-simplebool, numbers.yaml]

syntax:
  - {sort: type, forms: Nat}

rules:
  - name: T-Zero
    about: Zero is a number.
    rule: |
      -----------
      Γ ⊢ 0 : Nat

  - name: T-Succ
    about: The successor of a number is a number.
    rule: |
      Γ ⊢ t1 : Nat
      -----------------
      Γ ⊢ succ t1 : Nat
    hints:
      - {premise: 1, say: succ takes a Nat}

  - name: T-Pred
    about: The predecessor of a number is a number.
    rule: |
      Γ ⊢ t1 : Nat
      -----------------
      Γ ⊢ pred t1 : Nat
    hints:
      - {premise: 1, say: pred takes a Nat}

  - name: T-IsZero
    about: A number can be tested for zero.
    rule: |
      Γ ⊢ t1 : Nat
      --------------------
      Γ ⊢ iszero t1 : Bool
    hints:
      - {premise: 1, say: iszero takes a Nat}

examples:
  - {input: "iszero (pred 1)", type: Bool}
  - {input: "succ true", fails: T-Succ}
