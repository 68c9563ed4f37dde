# Pierce, Types and Programming Languages, figure 3-1.
vdash: 1
title: Booleans
separator: ";"
block_comments: [{from: "/*", to: "*/", nests: true}]

syntax:
  - sort: term
    vars: [t, s]
    parentheses: true
    forms: |
      true
      false
      if t then t else t

  - sort: value
    vars: [v]
    within: term
    forms: |
      true
      false

judgments:
  - {form: "t ⟶ t'", outputs: [t'], final: v}

rules:
  - name: E-IfTrue
    about: A true guard chooses the first branch.
    rule: |
      ----------------------------
      if true then t2 else t3 ⟶ t2

  - name: E-IfFalse
    about: A false guard chooses the second branch.
    rule: |
      -----------------------------
      if false then t2 else t3 ⟶ t3

  - name: E-If
    about: The guard is evaluated first.
    rule: |
      t1 ⟶ t1'
      ----------------------------------------------
      if t1 then t2 else t3 ⟶ if t1' then t2 else t3

examples:
  - {input: if (if true then false else true) then false else true, value: "true"}
