# Pierce, Types and Programming Languages, chapter 15: figures 15-1 and 15-3.
vdash: 1
name: tapl-declarative-sub
title: Subtyping by subsumption
suffixes: [declsub]
extends: [parts/naturals.yaml, parts/records.yaml]

syntax:
  - {sort: type, forms: Top}

judgments:
  - {form: "S <: T"}
  - {form: "S is a permutation of T", side: true}
  - {form: "T has l:S", outputs: [S], side: true}
  - {form: "t ⟶ t'", outputs: [t'], final: v, preserves: "S <: T"}

rules:
  - name: T-Sub
    also: [Subsumption]
    about: A term has every supertype of its type.
    declarative: true
    rule: |
      Γ ⊢ t : S
      S <: T
      ---------
      Γ ⊢ t : T
    hints:
      - {premise: 2, say: the term's type must be a subtype of the one claimed}

  - name: S-Refl
    about: Every type is a subtype of itself.
    rule: |
      ------
      S <: S

  - name: S-Trans
    about: A subtype of a subtype is a subtype.
    declarative: true
    rule: |
      S <: U
      U <: T
      ------
      S <: T

  - name: S-Top
    about: Every type is a subtype of Top.
    rule: |
      --------
      S <: Top

  - name: S-Arrow
    about: A subtype of a function accepts more and promises more.
    rule: |
      T1 <: S1
      S2 <: T2
      ------------------
      S1 → S2 <: T1 → T2
    hints:
      - {premise: 1, say: a function must accept every argument that is expected of it}
      - {premise: 2, say: a function's result must be a subtype of the result expected of it}

  - name: S-RcdWidth
    about: Fields at the end may be forgotten.
    rule: |
      ------------------------------------------------------------------------
      {l_1:T_1, ..., l_n:T_n, k_1:S_1, ..., k_m:S_m} <: {l_1:T_1, ..., l_n:T_n}

  - name: S-RcdDepth
    about: Each field may have a subtype.
    rule: |
      S_i <: T_i    for all i = 1..n
      --------------------------------------------------
      {l_1:S_1, ..., l_n:S_n} <: {l_1:T_1, ..., l_n:T_n}
    hints:
      - {premise: 1, say: a field's type must be a subtype of the type expected of it}

  - name: S-RcdPerm
    about: The order of the fields does not matter.
    rule: |
      {k_1:S_1, ..., k_n:S_n} is a permutation of {l_1:T_1, ..., l_n:T_n}
      -------------------------------------------------------------------
      {k_1:S_1, ..., k_n:S_n} <: {l_1:T_1, ..., l_n:T_n}
    hints:
      - {premise: 1, say: both records must have the same fields}

  - name: Permutation
    about: The first record has each of the second's fields, and no more.
    rule: |
      distinct(l_1, ..., l_n)
      {k_1:S_1, ..., k_n:S_n} has l_i:T_i    for all i = 1..n
      -------------------------------------------------------------------
      {k_1:S_1, ..., k_n:S_n} is a permutation of {l_1:T_1, ..., l_n:T_n}

  - name: Field
    about: A record type gives a type to each of its labels.
    rule: |
      l = l_j    for some j = 1..n
      ---------------------------------
      {l_1:T_1, ..., l_n:T_n} has l:T_j

examples:
  - {input: "⊢ (λr:{x:Nat}. r.x) {x=0, y=1} : Nat"}
  - {input: "Top → Nat <: Nat → Nat"}
  - {input: "Top → Nat <: Nat → Top"}
  - {input: "{x:Nat, y:Bool} <: {y:Bool, x:Nat}"}
  - {input: "{x:{a:Nat, b:Nat}, y:Nat} <: {x:{a:Nat}}"}
