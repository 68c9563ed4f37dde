# The file that docs/tutorial.md arrives at.
vdash: 1
name: lists
title: L5 with lists
extends: l5

syntax:
  - sort: type
    forms: |
      (List t)
  - sort: expression
    forms: |
      (list e_1 ... e_n)
      (match e1 (() e2) ((x1 x2) e3))

primitives:
  - {names: [push], type: (T * (List T) -> (List T))}
  - {names: ["empty?"], type: ((List T) -> boolean)}

rules:
  - name: List
    about: All the elements of a list have one type.
    rule: |
      Tenv |- e_i : t      for all i = 1..n
      -------------------------------------
      Tenv |- (list e_1 ... e_n) : (List t)
    hints:
      - {premise: 1, say: the elements of a list must all have the same type}

  - name: Match
    about: The second branch sees the first element and the rest.
    rule: |
      Tenv |- e1 : (List t)
      Tenv |- e2 : u
      distinct(x1, x2)
      Tenv o {x1 : t, x2 : (List t)} |- e3 : u
      -------------------------------------------
      Tenv |- (match e1 (() e2) ((x1 x2) e3)) : u
    hints:
      - {premise: 1, say: only a list can be matched}
      - {premise: 4, say: both branches of a match must have the same type}

examples:
  - {input: "(list 1 2)", type: (List number)}
  - {input: "(push #t (list))", type: (List boolean)}
  - {input: "(lambda (l) (match l (() 0) ((a r) a)))", type: ((List number) -> number)}
  - {input: "(list 1 #t)", fails: List}
  - {input: "(match 5 (() 0) ((a r) a))", fails: Match}
