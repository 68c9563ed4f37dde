# Dunfield and Krishnaswami, "Bidirectional Typing" (ACM Computing Surveys, 2021): the simply typed
# λ-calculus, in which introductions are checked (⇐) and eliminations synthesize (⇒).
vdash: 1
name: bidirectional
title: Bidirectional typing
suffixes: [bidi]
separator: ";"
comment: "--"

spellings:
  - {of: λ, also: [lambda, '\']}
  - {of: ⇐, also: ["<="]}
  - {of: ×, also: ["*"]}

syntax:
  - {sort: variable, vars: [x, y], token: "[a-z][A-Za-z0-9_']*", samples: [x, y, z, f, g, p]}
  - {sort: context, vars: [Γ], maps: "x : A", notation: commas}

  - sort: type
    vars: [A, B, C]
    parentheses: true
    forms: |
      unit
      bool
    operators:
      - {form: A → A, level: 1, assoc: right}
      - {form: A + A, level: 2}
      - {form: A × A, level: 3}

  - sort: expression
    vars: [e]
    parentheses: true
    forms: |
      x
      (e : A)
      ()
      true
      false
      if e then e else e
      λx. e
      (e, e)
      case e of inl x → e1 | inr y → e2
    operators:
      - {form: e e, level: 9}
      - {form: fst e, level: 9}
      - {form: snd e, level: 9}
      - {form: inl e, level: 9}
      - {form: inr e, level: 9}
    binders:
      - {form: λx. e, binds: x, in: e}
      - {form: "case e of inl x → e1 | inr y → e2", binds: x, in: e1}
      - {form: "case e of inl x → e1 | inr y → e2", binds: y, in: e2}

judgments:
  - {form: Γ ⊢ e ⇒ A, outputs: [A]}
  - {form: Γ ⊢ e ⇐ A}

rules:
  - name: Var⇒
    also: [Var]
    about: A variable synthesizes the type that the context assumes for it.
    rule: |
      x : A ∈ Γ
      ---------
      Γ ⊢ x ⇒ A
    hints:
      - {premise: 1, say: a variable must be bound before it is used}

  - name: Anno⇒
    also: [Anno]
    about: An annotation lets a checked expression synthesize.
    rule: |
      Γ ⊢ e ⇐ A
      ---------------
      Γ ⊢ (e : A) ⇒ A

  - name: unitI⇐
    also: [unitI]
    about: The unit value checks against unit.
    rule: |
      -------------
      Γ ⊢ () ⇐ unit

  - name: boolI⇐
    also: [boolI, "True"]
    about: True checks against bool.
    rule: |
      ---------------
      Γ ⊢ true ⇐ bool

  - name: boolI⇐
    also: [boolI, "False"]
    about: So does false.
    rule: |
      ----------------
      Γ ⊢ false ⇐ bool

  - name: boolE⇐
    also: [boolE, If]
    about: Both branches are checked against the type of the whole.
    rule: |
      Γ ⊢ e ⇐ bool
      Γ ⊢ e1 ⇐ A
      Γ ⊢ e2 ⇐ A
      ----------------------------
      Γ ⊢ if e then e1 else e2 ⇐ A

  - name: →I⇐
    also: [→I, Abs, Lam]
    about: The function type says what the parameter is, and what the body must be.
    rule: |
      Γ, x : A1 ⊢ e ⇐ A2
      -------------------
      Γ ⊢ λx. e ⇐ A1 → A2

  - name: →E⇒
    also: [→E, App]
    about: The function's type says what the argument must be.
    rule: |
      Γ ⊢ e1 ⇒ A → B
      Γ ⊢ e2 ⇐ A
      --------------
      Γ ⊢ e1 e2 ⇒ B
    hints:
      - {premise: 1, when: no-rule, say: "what is applied must synthesize its type, so a λ here needs an annotation"}
      - {premise: 1, say: only a function can be applied}

  - name: ×I⇐
    also: [×I, "*I", Pair]
    about: Each part of a pair is checked against its part of the type.
    rule: |
      Γ ⊢ e1 ⇐ A1
      Γ ⊢ e2 ⇐ A2
      ----------------------
      Γ ⊢ (e1, e2) ⇐ A1 × A2

  - name: ×E1⇒
    also: [×E1, "*E1", Fst]
    about: A pair's type gives that of its first part.
    rule: |
      Γ ⊢ e ⇒ A1 × A2
      ---------------
      Γ ⊢ fst e ⇒ A1
    hints:
      - {premise: 1, say: fst takes an expression that synthesizes a product}

  - name: ×E2⇒
    also: [×E2, "*E2", Snd]
    about: A pair's type gives that of its second part.
    rule: |
      Γ ⊢ e ⇒ A1 × A2
      ---------------
      Γ ⊢ snd e ⇒ A2
    hints:
      - {premise: 1, say: snd takes an expression that synthesizes a product}

  - name: +I1⇐
    also: ["+I1", Inl]
    about: A left injection is checked against the left of the sum.
    rule: |
      Γ ⊢ e ⇐ A1
      -------------------
      Γ ⊢ inl e ⇐ A1 + A2

  - name: +I2⇐
    also: ["+I2", Inr]
    about: A right injection is checked against the right of the sum.
    rule: |
      Γ ⊢ e ⇐ A2
      -------------------
      Γ ⊢ inr e ⇐ A1 + A2

  - name: +E⇐
    also: ["+E", Case]
    about: What is taken apart synthesizes, and both branches are checked.
    rule: |
      Γ ⊢ e ⇒ A1 + A2
      Γ, x : A1 ⊢ e1 ⇐ B
      Γ, y : A2 ⊢ e2 ⇐ B
      -----------------------------------------
      Γ ⊢ case e of inl x → e1 | inr y → e2 ⇐ B
    hints:
      - {premise: 1, say: a case takes an expression that synthesizes a sum}

  - name: Sub⇐
    also: [Sub]
    about: What synthesizes a type checks against it.
    rule: |
      Γ ⊢ e ⇒ A
      A = B
      ---------
      Γ ⊢ e ⇐ B
    hints:
      - {premise: 1, when: no-rule, say: this expression does not have the shape that its type calls for}
      - {premise: 2, say: the expression must have the type that is expected of it}

examples:
  - {input: "(λb. if b then false else true : bool → bool) true", type: bool}
  - {input: "(λp. (snd p, fst p) : bool × unit → unit × bool)", type: bool × unit → unit × bool}
  - {input: "⊢ λs. case s of inl u → inr () | inr b → inl b ⇐ unit + bool → bool + unit"}
  - {input: "(λx. x) true", fails: →E⇒}
  - {input: "(λx. x : bool → unit)", fails: Sub⇐}
