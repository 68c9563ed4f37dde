vdash: 1
name: steps
title: Booleans and functions, by small steps
separator: ";"

syntax:
  - {sort: variable, vars: [x], token: "[a-z][0-9]*", samples: [a, b, f, g]}
  - {sort: context, vars: [Γ], maps: "x : T"}
  - sort: type
    vars: [T]
    parentheses: true
    forms: Bool
    operators:
      - {form: "T → T", level: 1, assoc: right}
  - sort: term
    vars: [t]
    parentheses: true
    forms: |
      x
      true
      false
      abort
      if t then t else t
      λ x : T . t
    operators:
      - {form: "t t", level: 9}
    binders:
      - {form: "λ x : T . t", binds: x, in: t}
  - sort: value
    vars: [v]
    within: term
    forms: |
      true
      false
      λ x : T . t
  - {sort: definition, vars: [d], forms: "x = t"}

substitutions:
  - {form: "[ x ↦ t1 ] t2", replaces: x, by: t1}

judgments:
  - {form: "Γ ⊢ t : T", outputs: [T]}
  - {form: "Γ ⊢ d ⊣ Γ'", outputs: [Γ']}
  - {form: "t ⟶ t'", outputs: [t'], final: v, defines: "x = t"}

rules:
  - {name: T-True, rule: "---\nΓ ⊢ true : Bool"}
  - {name: T-False, rule: "---\nΓ ⊢ false : Bool"}
  - {name: T-Abort, rule: "---\nΓ ⊢ abort : Bool"}
  - {name: T-Var, rule: "Γ(x) = T\n---\nΓ ⊢ x : T"}
  - {name: T-Abs, rule: "Γ, x : T1 ⊢ t : T2\n---\nΓ ⊢ λ x : T1 . t : T1 → T2"}
  - {name: T-App, rule: "Γ ⊢ t1 : T1 → T2\nΓ ⊢ t2 : T1\n---\nΓ ⊢ t1 t2 : T2"}
  - name: T-If
    rule: "Γ ⊢ t1 : Bool\nΓ ⊢ t2 : T\nΓ ⊢ t3 : T\n---\nΓ ⊢ if t1 then t2 else t3 : T"
  - {name: T-Define, rule: "Γ ⊢ t : T\n---\nΓ ⊢ x = t ⊣ Γ, x : T"}

  - {name: E-IfTrue, rule: "---\nif true then t2 else t3 ⟶ t2"}
  - {name: E-IfFalse, rule: "---\nif false then t2 else t3 ⟶ t3"}
  - {name: E-If, rule: "t1 ⟶ t1'\n---\nif t1 then t2 else t3 ⟶ if t1' then t2 else t3"}
  - {name: E-App1, rule: "t1 ⟶ t1'\n---\nt1 t2 ⟶ t1' t2"}
  - {name: E-App2, rule: "t2 ⟶ t2'\n---\nv1 t2 ⟶ v1 t2'"}
  - {name: E-AppAbs, rule: "---\n(λ x : T . t) v ⟶ [x ↦ v] t"}
  - {name: E-Abort, error: the program gave up, rule: "---\nabort ⟶ t"}

examples:
  - {input: "(λf:Bool → Bool. f) (λb:Bool. b) (if false then abort else true)", value: "true"}
  - {input: "f = λa:Bool. a; if f true then f else f", type: "Bool → Bool", value: "(λa:Bool.a)"}
  - {input: "if abort then true else true", fails: E-Abort}
