vdash: 1
name: fol
declarative: true
separator: ";"
syntax:
  - {sort: variable, vars: [x, y], token: "[u-z][0-9']*"}
  - {sort: function symbol, vars: [f], token: "[a-h]"}
  - {sort: predicate, vars: [P], token: "[A-Z]"}
  - sort: term
    vars: [t, s]
    forms: |
      x
      f
      f(t_0, ..., t_n)
  - sort: formula
    vars: [φ, ψ, χ]
    parentheses: true
    forms: |
      P
      P(t_0, ..., t_n)
      t = s
      ⊥
      ∀ x . φ
      ∃ x . φ
    operators:
      - {form: "φ → φ", level: 1, assoc: right}
      - {form: "φ ∧ φ", level: 3}
      - {form: "¬ φ", level: 4}
    binders:
      - {form: "∀ x . φ", binds: x, in: φ}
      - {form: "∃ x . φ", binds: x, in: φ}
  - {sort: context, vars: [Γ], maps: "φ", structure: set, notation: commas}
substitutions:
  - {form: "φ [ t / x ]", replaces: x, by: t}
judgments:
  - {form: "Γ ⊢ φ"}
rules:
  - name: Hyp
    rule: |
      φ ∈ Γ
      ---
      Γ ⊢ φ
  - name: →I
    rule: |
      Γ, φ ⊢ ψ
      ---
      Γ ⊢ φ → ψ
  - name: →E
    rule: |
      Γ ⊢ φ → ψ
      Γ ⊢ φ
      ---
      Γ ⊢ ψ
  - name: ∀I
    rule: |
      Γ ⊢ φ
      x ∉ FV(Γ)
      ---
      Γ ⊢ ∀x. φ
  - name: ∀E
    rule: |
      Γ ⊢ ∀x. φ
      ---
      Γ ⊢ φ[t/x]
  - name: ∃I
    rule: |
      Γ ⊢ φ[t/x]
      ---
      Γ ⊢ ∃x. φ
  - name: ∃E
    rule: |
      Γ ⊢ ∃x. φ
      Γ, φ ⊢ ψ
      x ∉ FV(Γ)
      x ∉ FV(ψ)
      ---
      Γ ⊢ ψ
  - name: Refl
    rule: |
      ---
      Γ ⊢ t = t
  - name: =E
    rule: |
      Γ ⊢ t = s
      Γ ⊢ φ[t/x]
      ---
      Γ ⊢ φ[s/x]
