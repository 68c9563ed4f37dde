vdash: 1
title: Sequences within sequences
separator: ";"

syntax:
  - {sort: variable, vars: [x, f], token: "[a-z][a-z0-9]*"}
  - {sort: numeral, vars: [n], token: "-?[0-9]+", signed: true}
  - {sort: environment, vars: [E], maps: "x : t"}
  - sort: type
    vars: [t, u]
    forms: |
      Int
      [t_1, ..., t_n]
      (t_1, ..., t_n -> t)
  - sort: expression
    vars: [e]
    parentheses: true
    forms: |
      x
      n
      [e_1, ..., e_n]
      call f(e_1, ..., e_n)
      fix f_0(x_0_1:t_0_1, ..., x_0_m:t_0_m) = e_0 and ... and f_n(x_n_1:t_n_1, ..., x_n_m:t_n_m) = e_n in e
      last {e_1_0, ..., e_1_m} ... {e_n_0, ..., e_n_m}
    operators:
      - {form: "e - e", level: 1}
      - {form: "e e", level: 2}
    sugar:
      - form: "table <e_1_1, ..., e_1_m> ... <e_n_1, ..., e_n_m>"
        means: "[[e_1_1, ..., e_1_m], ..., [e_n_1, ..., e_n_m]]"

judgments:
  - {form: "E |- e : t", outputs: [t]}

rules:
  - {name: Int, rule: "---\nE |- n : Int"}
  - {name: Var, rule: "E(x) = t\n---\nE |- x : t"}
  - {name: Minus, rule: "E |- e1 : Int\nE |- e2 : Int\n---\nE |- e1 - e2 : Int"}
  - {name: Apply, rule: "E |- e1 : (t -> u)\nE |- e2 : t\n---\nE |- e1 e2 : u"}
  - name: Tuple
    rule: |
      E |- e_i : t_i      for all i = 1..n
      --------------------------------------
      E |- [e_1, ..., e_n] : [t_1, ..., t_n]
  - name: Call
    rule: |
      E(f) = (t_1, ..., t_n -> u)
      E |- e_i : t_i      for all i = 1..n
      ------------------------------------
      E |- call f(e_1, ..., e_n) : u
  - name: Fix
    rule: |
      distinct(x_i_1, ..., x_i_m)      for all i = 1..n
      E o {x_i_1 : t_i_1, ..., x_i_m : t_i_m} |- e_i : u_i      for all i = 1..n
      E o {f_1 : (t_1_1, ..., t_1_m -> u_1), ..., f_n : (t_n_1, ..., t_n_m -> u_n)} |- e : u
      ---
      E |- fix f_1(x_1_1:t_1_1, ..., x_1_m:t_1_m) = e_1 and ... and f_n(x_n_1:t_n_1, ..., x_n_m:t_n_m) = e_n in e : u
  - name: Last
    rule: |
      E |- [e_i_1, ..., e_i_m] : [t_i_1, ..., t_i_m]      for all i = 1..n
      ---------------------------------------------------------------------------
      E |- last {e_1_1, ..., e_1_m} ... {e_n_1, ..., e_n_m} : [t_1_m, ..., t_n_m]
