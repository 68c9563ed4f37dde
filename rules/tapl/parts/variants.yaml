# Pierce, Types and Programming Languages, figure 11-11.
vdash: 1
title: Variants
extends: extensions.yaml

spellings:
  - {of: ⇒, also: ["==>"]}

syntax:
  - sort: term
    forms: |
      <l=t> as T
      case t of <l_0=x_0> ⇒ t_0 | ... | <l_n=x_n> ⇒ t_n
    binders:
      - {form: "case t of <l_0=x_0> ⇒ t_0 | ... | <l_n=x_n> ⇒ t_n", binds: x_0, in: t_0}

  - {sort: value, forms: "<l=v> as T"}
  - {sort: type, forms: "<l_0:T_0, ..., l_n:T_n>"}

rules:
  - name: E-CaseVariant
    about: The label chooses the branch, which gets the value.
    rule: |
      l = l_j    for some j = 1..n
      ----------------------------------------------------------------------------
      case (<l=v> as T) of <l_1=x_1> ⇒ t_1 | ... | <l_n=x_n> ⇒ t_n ⟶ [x_j ↦ v] t_j

  - name: E-Case
    about: The variant is evaluated first.
    rule: |
      t ⟶ t'
      ----------------------------------------------------------------------------------------------
      case t of <l_1=x_1> ⇒ t_1 | ... | <l_n=x_n> ⇒ t_n ⟶ case t' of <l_1=x_1> ⇒ t_1 | ... | <l_n=x_n> ⇒ t_n

  - name: E-Variant
    about: The term is evaluated under its label.
    rule: |
      t ⟶ t'
      ------------------------
      <l=t> as T ⟶ <l=t'> as T

  - name: T-Variant
    about: The term has the type that the variant type gives to its label.
    rule: |
      T = <l_1:T_1, ..., l_n:T_n>
      distinct(l_1, ..., l_n)
      l = l_j    for some j = 1..n
      Γ ⊢ t : T_j
      ----------------------------
      Γ ⊢ <l=t> as T : T
    hints:
      - {premise: 1, say: a labelled term needs a variant type}
      - {premise: 2, say: a variant type may have each label only once}
      - {premise: 3, say: the variant type must have this label}
      - {premise: 4, say: the term must have the type that goes with its label}

  - name: T-Case
    about: There is a branch for each label, and all have the type of the whole.
    rule: |
      Γ ⊢ t : <l_1:T_1, ..., l_n:T_n>
      Γ, x_i:T_i ⊢ t_i : T    for all i = 1..n
      ---------------------------------------------------------
      Γ ⊢ case t of <l_1=x_1> ⇒ t_1 | ... | <l_n=x_n> ⇒ t_n : T
    hints:
      - {premise: 1, say: "a case takes a variant, and has a branch for each label, in order"}
      - {premise: 2, say: all branches must have the same type}

examples:
  - input: "case <some=pred 3> as <none:Unit, some:Nat> of <none=u> ⇒ 0 | <some=n> ⇒ succ n"
    type: Nat
    value: "3"
  - {input: "<some=true> as <none:Unit, some:Nat>", fails: T-Variant}
  - {input: "λo:<none:Unit, some:Nat>. case o of <some=n> ⇒ n", fails: T-Case}
