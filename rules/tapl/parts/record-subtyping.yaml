# Pierce, Types and Programming Languages, chapter 16: the record rules of figures 16-2 and 16-3.
vdash: 1
title: Algorithmic subtyping of records
extends: [records.yaml, subtyping.yaml]

remove: [T-Rcd, T-Proj]

judgments:
  - {form: "T has l:S", outputs: [S], side: true}
  - {form: "T with l:S = U", outputs: [U], side: true}

rules:
  - name: TA-Rcd
    also: [T-Rcd]
    about: A record's type gives the type of each of its fields.
    rule: |
      distinct(l_1, ..., l_n)
      Γ ⊢ t_i : T_i    for all i = 1..n
      -----------------------------------------------------
      Γ ⊢ {l_1=t_1, ..., l_n=t_n} : {l_1:T_1, ..., l_n:T_n}
    hints:
      - {premise: 1, say: a record may have each label only once}

  - name: TA-Proj
    also: [T-Proj]
    about: A projection has the type that the record gives to its label.
    rule: |
      Γ ⊢ t1 : {l_1:T_1, ..., l_n:T_n}
      l = l_j    for some j = 1..n
      --------------------------------
      Γ ⊢ t1.l : T_j
    hints:
      - {premise: 1, say: only a record has fields}
      - {premise: 2, say: the record must have a field with this label}

  - name: SA-Rcd
    also: [S-Rcd]
    about: A subtype of a record has all its labels, in any order, each at a subtype.
    rule: |
      {k_1:S_1, ..., k_m:S_m} has l_i:U_i    for all i = 1..n
      U_i <: T_i                             for all i = 1..n
      -------------------------------------------------------
      {k_1:S_1, ..., k_m:S_m} <: {l_1:T_1, ..., l_n:T_n}
    hints:
      - {premise: 1, say: the record must have every field that is expected of it}
      - {premise: 2, say: a field's type must be a subtype of the type expected of it}

  - name: Field
    about: A record type gives a type to each of its labels.
    rule: |
      l = l_j    for some j = 1..n
      ---------------------------------
      {l_1:T_1, ..., l_n:T_n} has l:T_j

  - name: Join-Rcd
    about: A label that both records have is kept.
    rule: |
      T has l:T1
      S1 ∨ T1 = U1
      {l_1:S_1, ..., l_n:S_n} ∨ T = {k_1:U_1, ..., k_m:U_m}
      -------------------------------------------------------------------------
      {l:S1, l_1:S_1, ..., l_n:S_n} and T join in {l:U1, k_1:U_1, ..., k_m:U_m}

  - name: Join-Rcd
    about: A label that only the first has is dropped.
    rule: |
      not T has l:T1
      {l_1:S_1, ..., l_n:S_n} ∨ T = U
      --------------------------------------------
      {l:S, l_1:S_1, ..., l_n:S_n} and T join in U

  - name: Meet-Rcd
    about: A label that both records have gets the meet of its types.
    rule: |
      T has l:T1
      S1 ∧ T1 = U1
      {l_1:S_1, ..., l_n:S_n} ∧ T = U
      U with l:U1 = U'
      ----------------------------------------------
      {l:S1, l_1:S_1, ..., l_n:S_n} and T meet in U'

  - name: Meet-Rcd
    about: A label that only the first has is kept.
    rule: |
      not T has l:T1
      {l_1:S_1, ..., l_n:S_n} ∧ T = {k_1:U_1, ..., k_m:U_m}
      -------------------------------------------------------------------------
      {l:S1, l_1:S_1, ..., l_n:S_n} and T meet in {l:S1, k_1:U_1, ..., k_m:U_m}

  - name: With
    about: The field with the label gets the new type.
    rule: |
      --------------------------------------------------------------------
      {l:T, l_1:T_1, ..., l_n:T_n} with l:S = {l:S, l_1:T_1, ..., l_n:T_n}

  - name: With
    about: Any other field stays.
    rule: |
      k != l
      {l_1:T_1, ..., l_n:T_n} with l:S = {k_1:U_1, ..., k_m:U_m}
      --------------------------------------------------------------------
      {k:T, l_1:T_1, ..., l_n:T_n} with l:S = {k:T, k_1:U_1, ..., k_m:U_m}

examples:
  - {input: "(λr:{a:Top}. r.a) {b=true, a=false}", type: Top}
  - {input: "if true then {c=true, a=true, b=true} else {b=true, a={}}", type: "{a:Top, b:Bool}"}
  - input: "if true then (λr:{c:Bool, a:Bool}. true) else (λr:{b:Bool, a:Top}. true)"
    type: "{c:Bool, b:Bool, a:Bool} → Bool"
  - {input: "(λr:{a:Top}. r) {b=true}", fails: SA-Rcd}
