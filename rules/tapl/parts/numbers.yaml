# Pierce, Types and Programming Languages, figure 3-2.
vdash: 1
title: Arithmetic expressions
extends: booleans.yaml

syntax:
  - sort: term
    forms: "0"
    operators:
      - {form: succ t, level: 9}
      - {form: pred t, level: 9}
      - {form: iszero t, level: 9}
    numerals: {zero: "0", successor: succ t}

  - sort: numeric value
    vars: [nv]
    within: term
    forms: |
      0
      succ nv

  - {sort: value, forms: nv}

rules:
  - name: E-Succ
    about: The operand is evaluated.
    rule: |
      t1 ⟶ t1'
      ------------------
      succ t1 ⟶ succ t1'

  - name: E-PredZero
    about: Zero is its own predecessor.
    rule: |
      ----------
      pred 0 ⟶ 0

  - name: E-PredSucc
    about: The predecessor undoes a successor.
    rule: |
      ---------------------
      pred (succ nv1) ⟶ nv1

  - name: E-Pred
    about: The operand is evaluated first.
    rule: |
      t1 ⟶ t1'
      ------------------
      pred t1 ⟶ pred t1'

  - name: E-IsZeroZero
    about: Zero is zero.
    rule: |
      ---------------
      iszero 0 ⟶ true

  - name: E-IsZeroSucc
    about: No successor is zero.
    rule: |
      -------------------------
      iszero (succ nv1) ⟶ false

  - name: E-IsZero
    about: The operand is evaluated first.
    rule: |
      t1 ⟶ t1'
      ----------------------
      iszero t1 ⟶ iszero t1'

examples:
  - {input: iszero (pred (pred 1)), value: "true"}
  - {input: iszero (succ (pred 0)), value: "false"}
