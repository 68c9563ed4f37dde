# Pierce, Types and Programming Languages: base types (figure 11-1), and the checkers' top-level
# definitions of terms and types.
vdash: 1
title: Base types and definitions
extends: tapl-simplebool

syntax:
  - {sort: type name, vars: [X], token: "[A-Zα-δστ][A-Za-z0-9_']*", samples: [X, Y, Z]}
  - {sort: type, forms: X}
  - {sort: context, maps: ["X = T"], abbreviates: "X = T"}
  - {sort: declaration, forms: "X = T"}
  - {sort: definition, vars: [def], forms: "x = t"}

judgments:
  - {form: "t ⟶ t'", outputs: [t'], final: v, defines: "x = t"}
  - {form: "Γ ⊢ def : T ⊣ Γ'", outputs: [T, Γ']}

rules:
  - name: D-Type
    about: In the phrases after it, the name stands for the type.
    rule: |
      --------------------
      Γ ⊢ X = T ⊣ Γ, X = T

  - name: D-Term
    about: In the phrases after it, the name has the type of its definition.
    rule: |
      Γ ⊢ t : T
      ----------------------
      Γ ⊢ x = t : T ⊣ Γ, x:T

examples:
  - {input: "λx:A. x", type: A → A}
  - {input: "Test = Bool → Bool; not = λb:Bool. if b then false else true; (λf:Test. f true) not", value: "false"}
