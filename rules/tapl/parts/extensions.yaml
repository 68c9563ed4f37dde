# Pierce, Types and Programming Languages, chapter 11: what all the full checkers share. Unit and
# sequencing (figure 11-2), ascription (11-3), fix (11-12), strings and floats.
vdash: 1
title: Simple extensions
extends: [naturals.yaml, definitions.yaml, let.yaml, records.yaml]

syntax:
  - {sort: string, vars: [str], token: '"([^"\\]++|\\[\s\S])*+"', samples: ['"yes"', '"no"']}
  - {sort: float, vars: [fl], token: '[0-9]+\.[0-9]+', samples: ["0.5", "2.0"]}

  - sort: term
    forms: |
      unit
      str
      fl
      (t; t_0; ...; t_n)
    operators:
      - {form: fix t, level: 9}
      - {form: timesfloat t t, level: 9}
      - {form: t as T, level: 12}
    sugar:
      - {form: "letrec x:T = t1 in t2", means: "let x = fix (λx:T. t1) in t2"}

  - sort: value
    forms: |
      unit
      str
      fl

  - sort: type
    forms: |
      Unit
      String
      Float

rules:
  - name: E-Seq
    about: The first term of a sequence is evaluated first.
    rule: |
      t ⟶ t'
      ----------------------------------------
      (t; t_0; ...; t_n) ⟶ (t'; t_0; ...; t_n)

  - name: E-SeqNext
    about: Its value is thrown away.
    rule: |
      ---------------
      (unit; t2) ⟶ t2

  - name: E-SeqNext
    about: In a longer sequence, the rest is still a sequence.
    rule: |
      ---------------------------------------------
      (unit; t; t_0; ...; t_n) ⟶ (t; t_0; ...; t_n)

  - name: E-Ascribe
    about: A value drops its ascription.
    rule: |
      ------------
      v1 as T ⟶ v1

  - name: E-Ascribe1
    about: The term is evaluated under its ascription.
    rule: |
      t1 ⟶ t1'
      ------------------
      t1 as T ⟶ t1' as T

  - name: E-FixBeta
    about: The fixed point is unrolled once.
    rule: |
      ------------------------------------------
      fix (λx:T1. t2) ⟶ [x ↦ fix (λx:T1. t2)] t2

  - name: E-Fix
    about: The function is evaluated first.
    rule: |
      t1 ⟶ t1'
      ----------------
      fix t1 ⟶ fix t1'

  - name: E-TimesFloat
    about: Two floats are multiplied, exactly.
    rule: |
      product(fl1, fl2) = fl
      -----------------------
      timesfloat fl1 fl2 ⟶ fl

  - name: E-TimesFloat1
    about: The first operand is evaluated first.
    rule: |
      t1 ⟶ t1'
      ------------------------------------
      timesfloat t1 t2 ⟶ timesfloat t1' t2

  - name: E-TimesFloat2
    about: Then the second is evaluated.
    rule: |
      t2 ⟶ t2'
      ------------------------------------
      timesfloat v1 t2 ⟶ timesfloat v1 t2'

  - name: T-Unit
    about: Unit has one value.
    rule: |
      ---------------
      Γ ⊢ unit : Unit

  - name: T-Seq
    about: Only the last term of a sequence has a result.
    rule: |
      Γ ⊢ t1 : Unit
      Γ ⊢ t_i : Unit    for all i = 1..n
      Γ ⊢ t2 : T2
      ----------------------------------
      Γ ⊢ (t1; t_1; ...; t_n; t2) : T2
    hints:
      - {premise: 1, say: a term before a semicolon must have the type Unit}
      - {premise: 2, say: a term before a semicolon must have the type Unit}

  - name: T-Ascribe
    about: A term has the type that is ascribed to it.
    rule: |
      Γ ⊢ t1 : T
      ---------------
      Γ ⊢ t1 as T : T
    hints:
      - {premise: 1, say: the term must have the type that is ascribed to it}

  - name: T-Fix
    about: A function from a type to itself has a fixed point of that type.
    rule: |
      Γ ⊢ t1 : T1 → T1
      ----------------
      Γ ⊢ fix t1 : T1
    hints:
      - {premise: 1, say: fix takes a function from a type to the same type}

  - name: T-String
    about: Text in double quotes is a string.
    rule: |
      ----------------
      Γ ⊢ str : String

  - name: T-Float
    about: A numeral with a point is a float.
    rule: |
      --------------
      Γ ⊢ fl : Float

  - name: T-TimesFloat
    about: The product of two floats is a float.
    rule: |
      Γ ⊢ t1 : Float
      Γ ⊢ t2 : Float
      ----------------------------
      Γ ⊢ timesfloat t1 t2 : Float
    hints:
      - {premise: 1, say: timesfloat takes two Floats}
      - {premise: 2, say: timesfloat takes two Floats}

examples:
  - {input: '(unit as Unit; unit; "done")', type: String, value: '"done"'}
  - {input: "let x = pred 2 in (succ (pred x)) as Nat", type: Nat, value: "1"}
  - {input: "timesfloat (timesfloat 0.5 3.0) (timesfloat 1.5 1.0)", type: Float, value: "2.25"}
  - {input: "fix ((λn:Nat. λm:Nat. n) 3)", value: "3"}
  - {input: "(0; 1)", fails: T-Seq}
  - {input: "fix (λn:Nat. true)", fails: T-Fix}
