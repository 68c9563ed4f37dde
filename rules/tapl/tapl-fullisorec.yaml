# Pierce, Types and Programming Languages, chapter 20: figure 20-1.
vdash: 1
name: tapl-fullisorec
title: Iso-recursive types
suffixes: [fullisorec]
extends: tapl-fullsimple

spellings:
  - {of: μ, also: [Rec]}

syntax:
  - sort: term
    operators:
      - {form: "fold [T] t", level: 9}
      - {form: "unfold [T] t", level: 9}

  - {sort: value, forms: "fold [T] v"}

  - sort: type
    forms: μX. T
    binders:
      - {form: μX. T, binds: X, in: T}

substitutions:
  - {form: "[X ↦ S] T", replaces: X, by: S}

rules:
  - name: E-UnfldFld
    about: Unfolding undoes a fold.
    rule: |
      -----------------------------
      unfold [S] (fold [T] v1) ⟶ v1

  - name: E-Fld
    about: The term is evaluated under its fold.
    rule: |
      t1 ⟶ t1'
      --------------------------
      fold [T] t1 ⟶ fold [T] t1'

  - name: E-Unfld
    about: The operand is evaluated first.
    rule: |
      t1 ⟶ t1'
      ------------------------------
      unfold [T] t1 ⟶ unfold [T] t1'

  - name: T-Fld
    also: [T-Fold]
    about: Folding takes a term from the unfolding of a recursive type to that type.
    rule: |
      U = μX. T1
      Γ ⊢ t1 : [X ↦ U] T1
      -------------------
      Γ ⊢ fold [U] t1 : U
    hints:
      - {premise: 1, say: fold needs a recursive type}
      - {premise: 2, say: what is folded must have the type's unfolding}

  - name: T-Unfld
    also: [T-Unfold]
    about: Unfolding takes a term from a recursive type to its unfolding.
    rule: |
      U = μX. T1
      Γ ⊢ t1 : U
      ------------------------------
      Γ ⊢ unfold [U] t1 : [X ↦ U] T1
    hints:
      - {premise: 1, say: unfold needs a recursive type}
      - {premise: 2, say: what is unfolded must have the recursive type}

examples:
  - {input: "λx:μX. X → Nat. unfold [μY. Y → Nat] x x", type: (μX. X → Nat) → Nat}
  - input: |
      Stream = Rec S. Unit -> {Nat, S};
      from = fix (lambda f:Nat -> Stream. lambda n:Nat. fold [Stream] (lambda _:Unit. {n, f (succ n)}));
      (unfold [Stream] (unfold [Stream] (from 4) unit).2 unit).1;
    type: Nat
    value: "5"
  - {input: "unfold [μX. Nat] (fold [μX. Nat] (pred 1))", value: "0"}
  - {input: "λx:μX. X → Nat. x x", fails: T-App}
  - {input: "fold [Nat] 0", fails: T-Fld}
