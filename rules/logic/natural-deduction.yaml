# Gentzen's natural deduction for intuitionistic propositional logic, written with sequents.
vdash: 1
name: natural-deduction
title: Natural deduction, intuitionistic
suffixes: [nd]
declarative: true
separator: ";"
comment: "--"

spellings:
  - {of: ∧, also: ['/\', "&"]}
  - {of: ∨, also: ['\/']}
  - {of: →, also: [⊃]}
  - {of: ¬, also: ["~"]}
  - {of: ⊤, also: ["true"]}
  - {of: ⊥, also: ["false"]}

syntax:
  - {sort: atom, vars: [p], token: "[A-Za-z][0-9]*", samples: [A, B, C]}
  - {sort: context, vars: [Γ], maps: φ, structure: set, notation: commas}

  - sort: proposition
    vars: [φ, ψ, χ]
    parentheses: true
    forms: |
      p
      ⊤
      ⊥
    operators:
      - {form: φ → φ, level: 1, assoc: right}
      - {form: φ ∨ φ, level: 2}
      - {form: φ ∧ φ, level: 3}
      - {form: ¬φ, level: 4}

judgments:
  - {form: Γ ⊢ φ}

rules:
  - name: Hyp
    also: [Ax, Axiom, Assumption, Id]
    about: What is assumed holds.
    rule: |
      φ ∈ Γ
      -----
      Γ ⊢ φ
    hints:
      - {premise: 1, say: the proposition must be among the assumptions}

  - name: ∧I
    also: [AndI, '/\I', "&I"]
    about: To prove a conjunction, prove both parts.
    rule: |
      Γ ⊢ φ
      Γ ⊢ ψ
      ---------
      Γ ⊢ φ ∧ ψ

  - name: ∧E1
    also: [AndE1, '/\E1', "&E1", ∧EL, ∧E]
    about: A conjunction gives its left part.
    rule: |
      Γ ⊢ φ ∧ ψ
      ---------
      Γ ⊢ φ
    hints:
      - {premise: 1, say: the conclusion must be the left part of a conjunction}

  - name: ∧E2
    also: [AndE2, '/\E2', "&E2", ∧ER, ∧E]
    about: A conjunction gives its right part.
    rule: |
      Γ ⊢ φ ∧ ψ
      ---------
      Γ ⊢ ψ
    hints:
      - {premise: 1, say: the conclusion must be the right part of a conjunction}

  - name: →I
    also: [ImpI, ⊃I]
    about: To prove an implication, assume its left side and prove its right.
    rule: |
      Γ, φ ⊢ ψ
      ---------
      Γ ⊢ φ → ψ
    hints:
      - {premise: 1, say: "the left side joins the assumptions, and the right side is proved"}

  - name: →E
    also: [ImpE, ⊃E, MP]
    about: An implication and its left side give its right side.
    rule: |
      Γ ⊢ φ → ψ
      Γ ⊢ φ
      ---------
      Γ ⊢ ψ
    hints:
      - {premise: 2, say: what is proved must be the implication's left side}

  - name: ∨I1
    also: [OrI1, '\/I1', ∨IL, ∨I]
    about: The left part is enough for a disjunction.
    rule: |
      Γ ⊢ φ
      ---------
      Γ ⊢ φ ∨ ψ

  - name: ∨I2
    also: [OrI2, '\/I2', ∨IR, ∨I]
    about: So is the right part.
    rule: |
      Γ ⊢ ψ
      ---------
      Γ ⊢ φ ∨ ψ

  - name: ∨E
    also: [OrE, '\/E']
    about: What follows from either part follows from a disjunction.
    rule: |
      Γ ⊢ φ ∨ ψ
      Γ, φ ⊢ χ
      Γ, ψ ⊢ χ
      ---------
      Γ ⊢ χ
    hints:
      - {premise: 2, say: "the first case assumes the left part, and proves the conclusion"}
      - {premise: 3, say: "the second case assumes the right part, and proves the conclusion"}

  - name: ¬I
    also: [NotI, "~I"]
    about: To refute a proposition, assume it and prove falsehood.
    rule: |
      Γ, φ ⊢ ⊥
      --------
      Γ ⊢ ¬φ

  - name: ¬E
    also: [NotE, "~E"]
    about: A proposition and its negation give falsehood.
    rule: |
      Γ ⊢ ¬φ
      Γ ⊢ φ
      ------
      Γ ⊢ ⊥
    hints:
      - {premise: 2, say: what is proved must be what is negated}

  - name: ⊤I
    also: [TrueI]
    about: Truth needs no proof.
    rule: |
      -----
      Γ ⊢ ⊤

  - name: ⊥E
    also: [FalseE, EFQ]
    about: From falsehood, anything follows.
    rule: |
      Γ ⊢ ⊥
      -----
      Γ ⊢ φ

examples:
  - {input: ⊢ A ∧ B → B ∧ A}
  - {input: "A → B, B → C ⊢ A → C"}
  - {input: ⊢ A ∨ B → B ∨ A}
  - {input: A ⊢ ¬¬A ∧ ⊤}
  - {input: '~A, A |- B'}
