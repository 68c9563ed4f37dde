vdash: 1
name: two-directions
syntax:
  - {sort: variable, vars: [x], token: "[a-z]+"}
  - {sort: context, vars: [Γ], maps: "x : T"}
  - sort: type
    vars: [T]
    forms: B
    operators: [{form: "T → T", level: 1, assoc: right}]
  - sort: expression
    vars: [e]
    forms: |
      ()
      x
      λx. e
      (e : T)
judgments:
  - {form: "Γ ⊢ e ⇒ T", outputs: [T]}
  - {form: "Γ ⊢ e ⇐ T"}
rules:
  - {name: Var, rule: "Γ(x) = T\n---\nΓ ⊢ x ⇒ T"}
  - {name: Anno, rule: "Γ ⊢ e ⇐ T\n---\nΓ ⊢ (e : T) ⇒ T"}
  - {name: Abs, rule: "Γ, x : T1 ⊢ e ⇐ T2\n---\nΓ ⊢ λx. e ⇐ T1 → T2"}
  - {name: Switch, rule: "Γ ⊢ e ⇒ T\n---\nΓ ⊢ e ⇐ T"}
