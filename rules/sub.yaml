vdash: 1
name: sub
title: The lambda calculus with records and algorithmic subtyping
suffixes: [sub]
evaluation: evaluation/sub.yaml
extends: stlc

remove: ['\ x . e']

syntax:
  - {sort: variable, vars: [y]}

  - sort: type
    vars: [s, u]
    forms: |
      Top
      {ft_1, ..., ft_n}

  - sort: field type
    vars: [ft]
    forms: |
      x : t

  - sort: expression
    forms: |
      {fd_1, ..., fd_n}
    operators:
      - {form: "e . x", level: 10, assoc: left}

  - sort: field
    vars: [fd]
    forms: |
      x = e

judgments:
  - {form: "t <: u"}
  - {form: 't \/ u = s', outputs: [s], side: true}
  - {form: 't /\ u = s', outputs: [s], side: true}
  - {form: "t is like u", side: true}
  - {form: "t without x is u", outputs: [u], side: true}
  - {form: "t is well formed", side: true}

rules:
  - name: T-If
    also: [TA-If]
    about: The test is a Bool, and the whole has the least type that covers both branches.
    rule: |
      Tenv |- e1 : Bool
      Tenv |- e2 : t2
      Tenv |- e3 : t3
      t2 \/ t3 = t
      ---------------------------------
      Tenv |- if e1 then e2 else e3 : t
    hints:
      - {premise: 1, say: the test of an if must be a Bool}

  - name: T-Abs
    also: [TA-Abs, T-Lam, T-Fun, Lambda, Abstraction]
    about: With the parameter assumed, the body gives the result type.
    rule: |
      t1 is well formed
      Tenv, x : t1 |- e : t2
      -------------------------------
      Tenv |- \ x : t1 . e : t1 -> t2
    hints:
      - {premise: 1, say: a record type may have each label only once}

  - name: T-App
    also: [TA-App, Application]
    about: The argument's type may be any subtype of the parameter's.
    rule: |
      Tenv |- e1 : t1 -> t2
      Tenv |- e2 : u
      u <: t1
      ---------------------
      Tenv |- e1 e2 : t2
    hints:
      - {premise: 1, say: only a function can be applied}
      - {premise: 3, say: the argument's type must be a subtype of the parameter's}

  - name: T-Rcd
    also: [TA-Rcd, T-Record]
    about: A record's type gives the type of each of its fields.
    rule: |
      distinct(x_1, ..., x_n)
      Tenv |- e_i : t_i      for all i = 1..n
      -----------------------------------------------------------------
      Tenv |- {x_1 = e_1, ..., x_n = e_n} : {x_1 : t_1, ..., x_n : t_n}
    hints:
      - {premise: 1, say: a record may have each label only once}

  - name: T-Proj
    also: [TA-Proj, Projection]
    about: A projection has the type that the record gives to its label.
    rule: |
      Tenv |- e : {x_1 : t_1, ..., x_n : t_n}
      {x_1 : t_1, ..., x_n : t_n}(x) = t
      ---------------------------------------
      Tenv |- e.x : t
    hints:
      - {premise: 1, say: only a record has fields}
      - {premise: 2, say: the record must have a field with this label}

  - name: S-Refl
    also: [SA-Refl]
    about: A base type is a subtype of itself.
    rule: |
      ----------
      Nat <: Nat

  - name: S-Refl
    also: [SA-Refl]
    about: A base type is a subtype of itself.
    rule: |
      ------------
      Bool <: Bool

  - name: S-Top
    also: [SA-Top]
    about: Every type is a subtype of Top.
    rule: |
      --------
      t <: Top

  - name: S-Arrow
    also: [SA-Arrow, S-Fun]
    about: A subtype of a function accepts more and promises more.
    rule: |
      u1 <: t1
      t2 <: u2
      --------------------
      t1 -> t2 <: u1 -> u2
    hints:
      - {premise: 1, say: a function must accept every argument that is expected of it}
      - {premise: 2, say: a function's result must be a subtype of the result expected of it}

  - name: S-Rcd
    also: [SA-Rcd, S-Record]
    about: A subtype of a record has all its labels, in any order, each at a subtype.
    rule: |
      {x_1 : t_1, ..., x_n : t_n}(y_j) = s_j      for all j = 1..m
      s_j <: u_j                                  for all j = 1..m
      ------------------------------------------------------------
      {x_1 : t_1, ..., x_n : t_n} <: {y_1 : u_1, ..., y_m : u_m}
    hints:
      - {premise: 1, say: the record must have every field that is expected of it}
      - {premise: 2, say: a field's type must be a subtype of the type expected of it}

  # The rest are side conditions, which trees do not show.

  - name: Join
    about: A type is its own join.
    rule: |
      ----------
      t \/ t = t

  - name: Join
    about: Functions join by the meet of their parameters and the join of their results.
    rule: |
      t1 /\ u1 = s1
      t2 \/ u2 = s2
      -------------------------------
      t1 -> t2 \/ u1 -> u2 = s1 -> s2

  - name: Join
    about: Functions whose parameters have no meet have only Top in common.
    rule: |
      not t1 /\ u1 = s1
      --------------------------
      t1 -> t2 \/ u1 -> u2 = Top

  - name: Join
    about: Records join in the labels that both have, and the empty one has none.
    rule: |
      ---------------------------
      {} \/ {ft_1, ..., ft_n} = {}

  - name: Join
    about: A label that both records have is kept.
    rule: |
      {y_1 : u_1, ..., y_m : u_m}(x) = u
      t \/ u = s
      {ft_1, ..., ft_n} \/ {y_1 : u_1, ..., y_m : u_m} = {ft'_1, ..., ft'_k}
      ------------------------------------------------------------------------------------
      {x : t, ft_1, ..., ft_n} \/ {y_1 : u_1, ..., y_m : u_m} = {x : s, ft'_1, ..., ft'_k}

  - name: Join
    about: A label that only one record has is dropped.
    rule: |
      x not in {y_1 : u_1, ..., y_m : u_m}
      {ft_1, ..., ft_n} \/ {y_1 : u_1, ..., y_m : u_m} = s
      -----------------------------------------------------------
      {x : t, ft_1, ..., ft_n} \/ {y_1 : u_1, ..., y_m : u_m} = s

  - name: Join
    about: Types of different kinds have only Top in common.
    rule: |
      not t is like u
      ---------------
      t \/ u = Top

  - name: Meet
    about: A type is its own meet.
    rule: |
      ----------
      t /\ t = t

  - name: Meet
    about: Top asks for nothing.
    rule: |
      ------------
      Top /\ t = t

  - name: Meet
    about: Top asks for nothing.
    rule: |
      ------------
      t /\ Top = t

  - name: Meet
    about: Functions meet by the join of their parameters and the meet of their results.
    rule: |
      t1 \/ u1 = s1
      t2 /\ u2 = s2
      -------------------------------
      t1 -> t2 /\ u1 -> u2 = s1 -> s2

  - name: Meet
    about: Records meet in the labels that either has.
    rule: |
      -------------------------------------------
      {} /\ {ft_1, ..., ft_n} = {ft_1, ..., ft_n}

  - name: Meet
    about: A label that both records have gets the meet of its types.
    rule: |
      {y_1 : u_1, ..., y_m : u_m}(x) = u
      t /\ u = s
      {y_1 : u_1, ..., y_m : u_m} without x is u'
      {ft_1, ..., ft_n} /\ u' = {ft'_1, ..., ft'_k}
      ------------------------------------------------------------------------------------
      {x : t, ft_1, ..., ft_n} /\ {y_1 : u_1, ..., y_m : u_m} = {x : s, ft'_1, ..., ft'_k}

  - name: Meet
    about: A label that only one record has is kept.
    rule: |
      x not in {y_1 : u_1, ..., y_m : u_m}
      {ft_1, ..., ft_n} /\ {y_1 : u_1, ..., y_m : u_m} = {ft'_1, ..., ft'_k}
      ------------------------------------------------------------------------------------
      {x : t, ft_1, ..., ft_n} /\ {y_1 : u_1, ..., y_m : u_m} = {x : t, ft'_1, ..., ft'_k}

  - name: Like
    about: A type is of the same kind as itself.
    rule: |
      -----------
      t is like t

  - name: Like
    about: All function types are of one kind.
    rule: |
      -------------------------
      t1 -> t2 is like u1 -> u2

  - name: Like
    about: All record types are of one kind.
    rule: |
      ---------------------------------------------
      {ft_1, ..., ft_n} is like {ft'_1, ..., ft'_m}

  - name: Without
    about: The field with the label is taken out.
    rule: |
      -------------------------------------------------------
      {x : t, ft_1, ..., ft_n} without x is {ft_1, ..., ft_n}

  - name: Without
    about: Any other field stays.
    rule: |
      y != x
      {ft_1, ..., ft_n} without x is {ft'_1, ..., ft'_m}
      ----------------------------------------------------------------
      {y : t, ft_1, ..., ft_n} without x is {y : t, ft'_1, ..., ft'_m}

  - name: WellFormed
    about: A record type has each label once.
    rule: |
      distinct(x_1, ..., x_n)
      t_i is well formed      for all i = 1..n
      ------------------------------------------
      {x_1 : t_1, ..., x_n : t_n} is well formed

  - name: WellFormed
    about: A function type is well formed when its parts are.
    rule: |
      t1 is well formed
      t2 is well formed
      -----------------------
      t1 -> t2 is well formed

  - name: WellFormed
    about: Any other type is well formed.
    rule: |
      t != {ft_1, ..., ft_n}
      t != t1 -> t2
      ----------------------
      t is well formed

examples:
  - {input: '(\r:{a : Nat}. r.a) {b = true, a = 1}', type: Nat}
  - {input: '(\r:{p : {b : Bool}}. r.p.b) {p = {a = 1, b = false}}', type: Bool}
  - {input: '(\g:{a : Nat} -> Top. 0) (\r:{}. true)', type: Nat}
  - {input: "if true then {a = 1, b = 2} else {a = 3}", type: "{a : Nat}"}
  - {input: "if true then {a = 1, c = 2} else {b = 3, a = true}", type: "{a : Top}"}
  - {input: 'if true then \k:Nat. k else \b:Bool. 0', type: Top}
  - input: 'if true then \r:{a : Top, c : Nat}. 1 else \r:{b : Bool, a : Nat}. true'
    type: "{a : Nat, c : Nat, b : Bool} -> Top"
  - input: 'if true then \g:{a : Nat} -> Nat. 1 else \g:{} -> Top. 2'
    type: "({} -> Nat) -> Nat"
  - {input: '(\g:{} -> Nat. 0) (\r:{a : Nat}. r.a)', fails: S-Rcd}
  - {input: '(\k:Nat. k) true', fails: T-App}
  - {input: "{a = 1}.b", fails: T-Proj}
  - {input: "{a = 1, a = 2}", fails: T-Rcd}
  - {input: '\r:{a : Nat, a : Bool}. r', fails: T-Abs}
