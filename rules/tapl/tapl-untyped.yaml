# Pierce, Types and Programming Languages, chapters 5 and 7: figure 5-3.
vdash: 1
name: tapl-untyped
title: Untyped λ-calculus, called by value
suffixes: [untyped]
separator: ";"
block_comments: [{from: "/*", to: "*/", nests: true}]

spellings:
  - {of: λ, also: [lambda, '\']}

syntax:
  - sort: variable
    vars: [x]
    token: "[a-z_][A-Za-z0-9_']*"
    samples: [x, y, z, f, g, s]

  - sort: term
    vars: [t, s]
    parentheses: true
    forms: |
      x
      λx. t
    operators:
      - {form: t t, level: 9}
    binders:
      - {form: λx. t, binds: x, in: t}

  - {sort: value, vars: [v], within: term, forms: λx. t}

  - sort: result
    vars: [r]
    within: term
    forms: |
      v
      x

  - sort: declaration
    vars: [d]
    forms: |
      x/
      x = t

substitutions:
  - {form: "[x ↦ s] t", replaces: x, by: s}

judgments:
  - {form: "t ⟶ t'", outputs: [t'], final: r, defines: "x = t"}
  - {form: d ok}

rules:
  - name: E-App1
    about: The function is evaluated first.
    rule: |
      t1 ⟶ t1'
      --------------
      t1 t2 ⟶ t1' t2

  - name: E-App2
    about: Then the argument is evaluated.
    rule: |
      t2 ⟶ t2'
      --------------
      v1 t2 ⟶ v1 t2'

  - name: E-AppAbs
    also: [E-Beta]
    about: The argument's value takes the place of the parameter.
    rule: |
      ---------------------------
      (λx. t12) v2 ⟶ [x ↦ v2] t12

  - name: D-Var
    about: The checker's way to announce a free variable.
    rule: |
      -----
      x/ ok

  - name: D-Term
    about: In the phrases after it, the name stands for the term's value.
    rule: |
      --------
      x = t ok

examples:
  - {input: "(λx. x) ((λx. x) (λz. (λx. x) z))", value: "λz. (λx. x) z"}
  - {input: "tru = λt. λf. t; fls = λt. λf. f; and = λb. λc. b c fls; and tru fls", value: "λt. λf. f"}
  - {input: "y/; (lambda x. lambda y. x) (lambda z. y)", value: "λy'. λz. y"}
