# Pierce, Types and Programming Languages, chapter 8: figures 8-1 and 8-2.
vdash: 1
name: tapl-tyarith
title: Typed arithmetic expressions
suffixes: [tyarith]
extends: parts/numbers.yaml

syntax:
  - sort: type
    vars: [T]
    forms: |
      Bool
      Nat

judgments:
  - {form: "t : T", outputs: [T]}

rules:
  - name: T-True
    about: True is a boolean.
    rule: |
      -----------
      true : Bool

  - name: T-False
    about: False is a boolean.
    rule: |
      ------------
      false : Bool

  - name: T-If
    about: The guard is a boolean, and both branches have the type of the whole.
    rule: |
      t1 : Bool
      t2 : T
      t3 : T
      -------------------------
      if t1 then t2 else t3 : T
    hints:
      - {premise: 1, say: the guard of a conditional must be a Bool}
      - {premise: 3, say: both branches must have the same type}

  - name: T-Zero
    about: Zero is a number.
    rule: |
      -------
      0 : Nat

  - name: T-Succ
    about: The successor of a number is a number.
    rule: |
      t1 : Nat
      -------------
      succ t1 : Nat
    hints:
      - {premise: 1, say: succ takes a Nat}

  - name: T-Pred
    about: The predecessor of a number is a number.
    rule: |
      t1 : Nat
      -------------
      pred t1 : Nat
    hints:
      - {premise: 1, say: pred takes a Nat}

  - name: T-IsZero
    about: A number can be tested for zero.
    rule: |
      t1 : Nat
      ----------------
      iszero t1 : Bool
    hints:
      - {premise: 1, say: iszero takes a Nat}

examples:
  - {input: if iszero 0 then 0 else pred 0, type: Nat, value: "0"}
  - {input: if iszero (pred 2) then true else false, type: Bool, value: "false"}
  - {input: succ (pred (pred 1)), value: "1"}
  - {input: pred (pred 0), value: "0"}
  - {input: if 0 then true else false, fails: T-If}
  - {input: succ true, fails: T-Succ}
