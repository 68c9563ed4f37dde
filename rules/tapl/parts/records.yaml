# Pierce, Types and Programming Languages, figure 11-7. A tuple (figure 11-6) is a record whose
# labels are 1, 2, and so on.
vdash: 1
title: Records and tuples
extends: tapl-simplebool

syntax:
  - {sort: label, vars: [l, k], token: "[a-z][A-Za-z0-9_']*|[1-9][0-9]*", samples: [a, b, c, d]}

  - sort: term
    forms: "{l_1=t_1, ..., l_n=t_n}"
    operators:
      - {form: t.l, level: 11}
    sugar:
      - {form: "{t_0, ..., t_n}", means: "{l_0=t_0, ..., l_n=t_n}", counts: l, preferred: true}

  - {sort: value, forms: "{l_1=v_1, ..., l_n=v_n}"}

  - sort: type
    forms: "{l_1:T_1, ..., l_n:T_n}"
    sugar:
      - {form: "{T_0, ..., T_n}", means: "{l_0:T_0, ..., l_n:T_n}", counts: l, preferred: true}

rules:
  - name: E-ProjRcd
    also: [E-ProjTuple]
    about: A projection takes its field out of a record.
    rule: |
      l = l_j    for some j = 1..n
      -------------------------------
      {l_1=v_1, ..., l_n=v_n}.l ⟶ v_j

  - name: E-Proj
    about: The record is evaluated first.
    rule: |
      t1 ⟶ t1'
      ------------
      t1.l ⟶ t1'.l

  - name: E-Rcd
    also: [E-Tuple]
    about: The leftmost field that is not a value takes a step.
    rule: |
      t ⟶ t'
      ----------------------------------------------------------------------------------------------
      {l_1=v_1, ..., l_m=v_m, l=t, k_1=t_1, ..., k_n=t_n} ⟶ {l_1=v_1, ..., l_m=v_m, l=t', k_1=t_1, ..., k_n=t_n}

  - name: T-Rcd
    also: [T-Tuple]
    about: A record's type gives the type of each of its fields.
    rule: |
      distinct(l_1, ..., l_n)
      Γ ⊢ t_i : T_i    for all i = 1..n
      -----------------------------------------------------
      Γ ⊢ {l_1=t_1, ..., l_n=t_n} : {l_1:T_1, ..., l_n:T_n}
    hints:
      - {premise: 1, say: a record may have each label only once}

  - name: T-Proj
    about: A projection has the type that the record gives to its label.
    rule: |
      Γ ⊢ t1 : {l_1:T_1, ..., l_n:T_n}
      l = l_j    for some j = 1..n
      --------------------------------
      Γ ⊢ t1.l : T_j
    hints:
      - {premise: 1, say: only a record has fields}
      - {premise: 2, say: the record must have a field with this label}

examples:
  - {input: "{a=true, b=if true then false else true}.b", type: Bool, value: "false"}
  - {input: "{true, {}}", type: "{Bool, {}}"}
  - {input: "{true, false}.3", fails: T-Proj}
  - {input: "{a=true, a=false}", fails: T-Rcd}
