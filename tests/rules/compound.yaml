vdash: 1
title: Compound elements, glued forms and block comments
separator: ";"
block_comments:
  - {from: "/*", to: "*/", nests: true}
  - {from: "(*", to: "*)"}

syntax:
  - {sort: variable, vars: [x], token: "[a-z][a-z0-9]*"}
  - {sort: label, vars: [l], token: "[a-z][a-z0-9]*"}
  - {sort: numeral, vars: [n], token: "-?[0-9]+"}
  - {sort: environment, vars: [E], maps: "x : T"}
  - sort: type
    vars: [T]
    forms: |
      Int
      {l_1:T_1, ..., l_n:T_n}
      < l_0:T_0, ..., l_n:T_n >
  - sort: term
    vars: [t]
    parentheses: true
    forms: |
      x
      n
      {l_1=t_1, ..., l_n=t_n}
      let x_1 = t_1; ... x_n = t_n; in t
      case t of when l_0 x_0 then t_0 ... when l_n x_n then t_n
      unit x {t}
    operators:
      - {form: "t - t", level: 1}
      - {form: "t as T", level: 2}

judgments:
  - {form: "E |- t : T", outputs: [T]}

rules:
  - {name: Int, rule: "---\nE |- n : Int"}
  - {name: Var, rule: "E(x) = T\n---\nE |- x : T"}
  - {name: Minus, rule: "E |- t1 : Int\nE |- t2 : Int\n---\nE |- t1 - t2 : Int"}
  - {name: Unit, rule: "E |- t : T\n---\nE |- unit x {t} : T"}
  - {name: Cast, rule: "E |- t : T1\n---\nE |- t as T2 : T2"}
  - name: Record
    rule: |
      E |- t_i : T_i      for all i = 1..n
      ------------------------------------------------------
      E |- {l_1=t_1, ..., l_n=t_n} : {l_1:T_1, ..., l_n:T_n}
  - name: Let
    rule: |
      E |- t_i : T_i      for all i = 1..n
      E o {x_1 : T_1, ..., x_n : T_n} |- t : T
      -------------------------------------------
      E |- let x_1 = t_1; ... x_n = t_n; in t : T
  - name: Case
    rule: |
      E |- t : < l_1:T_1, ..., l_n:T_n >
      E, x_i : T_i |- t_i : T      for all i = 1..n
      ------------------------------------------------------------------
      E |- case t of when l_1 x_1 then t_1 ... when l_n x_n then t_n : T
