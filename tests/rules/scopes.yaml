vdash: 1
title: Each way to bind, substitute, call and look up
separator: ";"

syntax:
  - {sort: variable, vars: [x], token: "[a-km-z][0-9']*"}
  - {sort: location, vars: [l], token: "l[0-9]+"}
  - {sort: numeral, vars: [k], token: "[0-9]+"}
  - {sort: name, vars: [X], token: "[A-Z][0-9']*"}
  - {sort: context, vars: [Γ], maps: ["x : T", "X = T"], notation: commas, abbreviates: "X = T"}
  - {sort: store, vars: [μ], maps: "l ↦ v", notation: commas}
  - {sort: order, vars: [O], maps: "X < T", implicit: true}
  - {sort: history, vars: [H], maps: "x ~ k", structure: list, notation: commas}
  - {sort: bag, vars: [B], maps: "X", structure: set, notation: commas}

  - sort: type
    vars: [T, S]
    parentheses: true
    forms: |
      X
      Nat
      {T_1, ..., T_n}
      ∀ X . T
    operators:
      - {form: "T → T", level: 1, assoc: right}
    binders:
      - {form: "∀ X . T", binds: X, in: T}

  - sort: pattern
    vars: [p]
    forms: |
      x
      ⟨ p , p ⟩

  - sort: term
    vars: [t, u]
    parentheses: true
    forms: |
      x
      l
      k
      λ x . t
      rec x_1 = t_1, ..., x_n = t_n in t
      let p = t in t
      case t [ x_1 ⇒ t_1 | ... | x_n ⇒ t_n ]
      {t_1, ..., t_n}
      ( t as T )
    operators:
      - {form: "t t", level: 5}
      - {form: "ref t", level: 6}
      - {form: "t := t", level: 1}
      - {form: "t # k", level: 7}
    sugar:
      - {form: "fun x1 x2 . t", means: "λ x1 . λ x2 . t"}
    binders:
      - {form: "λ x . t", binds: x, in: t}
      - {form: "rec x_1 = t_1, ..., x_n = t_n in u", binds: x_1, in: [t_1, u]}
      - {form: "let p = t1 in t2", binds: p, in: t2}
      - {form: "case u [ x_1 ⇒ t_1 | ... | x_n ⇒ t_n ]", binds: x_1, in: t_1}

  - sort: value
    vars: [v]
    within: term
    forms: |
      k
      l
      λ x . t
      {v_1, ..., v_n}

  - sort: declaration
    vars: [d]
    forms: |
      type X = T
      order X < T

substitutions:
  - {form: "[ x_1 ↦ u_1, ..., x_n ↦ u_n ] t", replaces: x_1, by: u_1}
  - {form: "[ X ↦ S ] T", replaces: X, by: S}
  - {form: "[ l ↦ v ] μ", replaces: l, by: v}

judgments:
  - {form: "Γ ⊢ t : T", outputs: [T]}
  - {form: "Γ & O ⊢ d ⊣ Γ' & O'", outputs: [Γ', O']}
  - {form: "t | μ ⇝ t' | μ'", outputs: [t', μ']}
  - {form: "top ( T ) = S", outputs: [S], function: true}
  - {form: "t ≡ u"}
  - {form: "x unused t"}
  - {form: "H ⊨ x"}
  - {form: "B ⊩ X"}
  - {form: "each T1 T2 ⇒ T", outputs: [T]}

rules:
  - {name: Same, rule: "---\nt ≡ t"}
  - {name: Unused, rule: "x ∉ FV(t)\n---\nx unused t"}
  - {name: Newest, rule: "---\nH, x ~ k ⊨ x"}
  - {name: Older, rule: "H ⊨ x\n---\nH, x' ~ 0 ⊨ x"}
  - {name: Within, rule: "---\nB, X ⊩ X"}
  - {name: Each, rule: "---\neach (∀X. {T_1, ..., T_n}) S ⇒ {[X ↦ S]T_1, ..., [X ↦ S]T_n}"}

  - {name: Above, rule: "O(X) = T\n---\ntop(X) = top(T)"}
  - {name: Top, rule: "---\ntop(T) = T"}

  - {name: Type, rule: "---\nΓ & O ⊢ type X = T ⊣ Γ, X = T & O"}
  - {name: Order, rule: "---\nΓ & O ⊢ order X < T ⊣ Γ & O, X < T"}
  - {name: Num, rule: "---\nΓ ⊢ k : Nat"}
  - {name: Var, rule: "x : T ∈ Γ\n---\nΓ ⊢ x : T"}
  - {name: As, rule: "Γ ⊢ t : top(T)\n---\nΓ ⊢ (t as T) : T"}
  - {name: Tuple, rule: "Γ ⊢ t_i : T_i for all i = 1..n\n---\nΓ ⊢ {t_1, ..., t_n} : {T_1, ..., T_n}"}
  - {name: Pick, rule: "Γ ⊢ t : {T_1, ..., T_n}\nnth(k, T_1, ..., T_n) = T\n---\nΓ ⊢ t # k : T"}
  - name: Rec
    rule: |
      Γ ⊢ t_i : T_i   for all i = 1..n
      Γ, x_1 : T_1, ..., x_n : T_n ⊢ t : T
      ------------------------------------------
      Γ ⊢ rec x_1 = t_1, ..., x_n = t_n in t : T

  - {name: Beta, rule: "---\n(λx. t) v | μ ⇝ [x ↦ v] t | μ"}
  - {name: Ref, rule: "fresh(l)\n---\nref v | μ ⇝ l | μ, l ↦ v"}
  - {name: Set, rule: "l ↦ v' ∈ μ\n---\nl := v | μ ⇝ v | [l ↦ v] μ"}
  - name: Next
    rule: |
      t | μ ⇝ t' | μ'
      ------------------------------------------------------------------------------------
      {v_1, ..., v_m, t, u_1, ..., u_n} | μ ⇝ {v_1, ..., v_m, t', u_1, ..., u_n} | μ'
