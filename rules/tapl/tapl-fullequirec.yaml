# Pierce, Types and Programming Languages, chapters 20 and 21. Types are compared as in figure 21-4,
# by assuming each pair whose unfolding has begun.
vdash: 1
name: tapl-fullequirec
title: Equi-recursive types
suffixes: [fullequirec]
extends: [parts/variants.yaml, parts/equivalence.yaml]

spellings:
  - {of: μ, also: [Rec]}

syntax:
  - sort: type
    forms: μX. T
    binders:
      - {form: μX. T, binds: X, in: T}

  - {sort: assumptions, vars: [Σ], maps: ["(S, T)"], structure: set, notation: commas}

substitutions:
  - {form: "[X ↦ S] T", replaces: X, by: S}

judgments:
  - {form: "Σ ⊢ S ≈ T"}
  - {form: "T is guarded in X", side: true}

rules:
  - name: T-Variant
    about: The term has the type that the variant type gives to its label.
    rule: |
      T ⇓ <l_1:T_1, ..., l_n:T_n>
      distinct(l_1, ..., l_n)
      l = l_j    for some j = 1..n
      Γ ⊢ t : S
      S ≡ T_j
      ----------------------------
      Γ ⊢ <l=t> as T : T
    hints:
      - {premise: 1, say: a labelled term needs a variant type}
      - {premise: 2, say: a variant type may have each label only once}
      - {premise: 3, say: the variant type must have this label}
      - {premise: 5, say: the term must have the type that goes with its label}

  - name: T-Case
    about: There is a branch for each label, and all have equivalent types.
    rule: |
      Γ ⊢ t : S
      S ⇓ <l_1:S_1, ..., l_n:S_n>
      Γ, x_i:S_i ⊢ t_i : T_i    for all i = 1..n
      T_j ≡ T_1                 for all j = 2..n
      -----------------------------------------------------------
      Γ ⊢ case t of <l_1=x_1> ⇒ t_1 | ... | <l_n=x_n> ⇒ t_n : T_1
    hints:
      - {premise: 2, say: "a case takes a variant, and has a branch for each label, in order"}
      - {premise: 4, say: all branches must have the same type}

  - name: Q-Unfold
    about: Two types are equivalent when their infinite unfoldings are the same tree.
    rule: |
      ∅ ⊢ S ≈ T
      ---------
      S ≡ T

  - name: QA-Refl
    about: A type unfolds as itself does.
    rule: |
      ---------
      Σ ⊢ T ≈ T

  - name: QA-Assumed
    about: A pair that is met again is taken to agree.
    rule: |
      (S, T) ∈ Σ
      ----------
      Σ ⊢ S ≈ T
    hints:
      - {premise: 1, say: "the types must unfold to the same tree, and these have different shapes"}

  - name: QA-RecLeft
    about: A recursive type on the left is unfolded, and the pair is assumed.
    rule: |
      μX. S1 ⇓ S'
      Σ, (μX. S1, T) ⊢ S' ≈ T
      -----------------------
      Σ ⊢ μX. S1 ≈ T

  - name: QA-RecRight
    about: Otherwise, so is one on the right.
    rule: |
      S != μX1. S1
      μX. T1 ⇓ T'
      Σ, (S, μX. T1) ⊢ S ≈ T'
      -----------------------
      Σ ⊢ S ≈ μX. T1

  - name: QA-Arrow
    about: Function types agree in their parameters and their results.
    rule: |
      Σ ⊢ S1 ≈ T1
      Σ ⊢ S2 ≈ T2
      ---------------------
      Σ ⊢ S1 → S2 ≈ T1 → T2
    hints:
      - {premise: 1, say: the parameter types must be equivalent}
      - {premise: 2, say: the result types must be equivalent}

  - name: QA-Rcd
    about: Record types agree field by field.
    rule: |
      Σ ⊢ S_i ≈ T_i    for all i = 1..n
      -----------------------------------------------------
      Σ ⊢ {l_1:S_1, ..., l_n:S_n} ≈ {l_1:T_1, ..., l_n:T_n}
    hints:
      - {premise: 1, say: the fields' types must be equivalent}

  - name: QA-Variant
    about: Variant types agree label by label.
    rule: |
      Σ ⊢ S_i ≈ T_i    for all i = 1..n
      -----------------------------------------------------
      Σ ⊢ <l_1:S_1, ..., l_n:S_n> ≈ <l_1:T_1, ..., l_n:T_n>
    hints:
      - {premise: 1, say: the types that go with a label must be equivalent}

  - name: Simplify
    about: A recursive type is unfolded until it shows its shape.
    rule: |
      U = μX. T
      T is guarded in X
      [X ↦ U] T ⇓ T'
      -----------------
      U ⇓ T'
    hints:
      - {premise: 2, say: "a recursive type must be contractive, unlike μX. X"}

  - name: Simplify
    about: Any other type shows it already.
    rule: |
      T != μX. S
      ----------
      T ⇓ T

  - name: Guarded
    about: Another μ guards nothing.
    rule: |
      T is guarded in X
      ----------------------
      μX1. T is guarded in X

  - name: Guarded
    about: Any type but the variable itself does.
    rule: |
      T != X
      T != μX1. S
      -----------------
      T is guarded in X

examples:
  - {input: "λx:μX. X → Nat. x x", type: (μX. X → Nat) → Nat}
  - {input: "μX. Nat → X ≡ Nat → (μY. Nat → Nat → Y)"}
  - {input: "μX. μY. {a:X, b:<c:Y>} ≡ μZ. {a:Z, b:<c:Z>}"}
  - input: |
      List = Rec L. <nil:Unit, cons:{Nat, L}>;
      head = lambda l:List. case l of <nil=u> ==> 0 | <cons=c> ==> c.1;
      head (<cons={7, <nil=unit> as List}> as List);
    type: Nat
    value: "7"
  - {input: "λx:μX. X → Nat. x 0", fails: QA-Assumed}
