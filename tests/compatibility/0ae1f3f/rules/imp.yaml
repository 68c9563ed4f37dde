# A language of statements and blocks, with a judgment for each of its three kinds of phrase.
vdash: 1
name: imp
title: Imp, a small imperative language
suffixes: [imp]
comment: //

syntax:
  - {sort: variable, vars: [x], token: "[a-z][A-Za-z0-9_]*", samples: [i, j, k, x, y]}
  - {sort: numeral, vars: [n], token: "[0-9]+", samples: ["0", "1", "2", "10"]}
  - {sort: environment, vars: [Tenv], maps: "x : t"}

  - sort: type
    vars: [t]
    forms: |
      int
      bool

  - sort: expression
    vars: [e]
    parentheses: true
    forms: |
      x
      n
      true
      false
    operators:
      - {form: "e && e", level: 1, assoc: left}
      - {form: "e < e", level: 2, assoc: none}
      - {form: "e + e", level: 3, assoc: left}
      - {form: "e - e", level: 3, assoc: left}
      - {form: "e * e", level: 4, assoc: left}
      - {form: "- e", level: 5}
      - {form: "! e", level: 5}

  - sort: declaration
    vars: [d]
    forms: |
      t x = e ;

  - sort: statement
    vars: [s]
    forms: |
      x = e ;
      print e ;
      if (e) s else s
      while (e) s
      { d_1 ... d_m s_1 ... s_n }
    sugar:
      - {form: "if (e) s", means: "if (e) s else { }"}

judgments:
  - {form: "Tenv |- s ok"}
  - {form: "Tenv |- d => Tenv'", outputs: [Tenv']}
  - {form: "Tenv |- e : t", outputs: [t]}

rules:
  - name: Int
    rule: |
      ---------------
      Tenv |- n : int

  - name: Bool
    rule: |
      -------------------
      Tenv |- true : bool

  - name: Bool
    rule: |
      --------------------
      Tenv |- false : bool

  - name: Var
    rule: |
      Tenv(x) = t
      -------------
      Tenv |- x : t

  - name: And
    rule: |
      Tenv |- e1 : bool
      Tenv |- e2 : bool
      -----------------------
      Tenv |- e1 && e2 : bool

  - name: Less
    rule: |
      Tenv |- e1 : int
      Tenv |- e2 : int
      ----------------------
      Tenv |- e1 < e2 : bool

  - name: Add
    rule: |
      Tenv |- e1 : int
      Tenv |- e2 : int
      ---------------------
      Tenv |- e1 + e2 : int

  - name: Subtract
    rule: |
      Tenv |- e1 : int
      Tenv |- e2 : int
      ---------------------
      Tenv |- e1 - e2 : int

  - name: Multiply
    rule: |
      Tenv |- e1 : int
      Tenv |- e2 : int
      ---------------------
      Tenv |- e1 * e2 : int

  - name: Negate
    rule: |
      Tenv |- e : int
      ----------------
      Tenv |- -e : int

  - name: Not
    rule: |
      Tenv |- e : bool
      -----------------
      Tenv |- !e : bool

  - name: Declare
    rule: |
      x not in Tenv
      Tenv |- e : t
      -------------------------------
      Tenv |- t x = e; => Tenv, x : t
    hints:
      - {premise: 1, say: a name that is in scope cannot be declared again}
      - {premise: 2, say: the first value must have the declared type}

  - name: Assign
    rule: |
      Tenv(x) = t
      Tenv |- e : t
      -----------------
      Tenv |- x = e; ok
    hints:
      - {premise: 1, say: a variable must be declared before it is assigned}
      - {premise: 2, say: a variable keeps the type that it was declared with}

  - name: Print
    rule: |
      Tenv |- e : t
      -------------------
      Tenv |- print e; ok

  - name: If
    rule: |
      Tenv |- e : bool
      Tenv |- s1 ok
      Tenv |- s2 ok
      ----------------------------
      Tenv |- if (e) s1 else s2 ok
    hints:
      - {premise: 1, say: the test of an if must be a bool}

  - name: While
    rule: |
      Tenv |- e : bool
      Tenv |- s ok
      ----------------------
      Tenv |- while (e) s ok
    hints:
      - {premise: 1, say: the test of a loop must be a bool}

  - name: Block
    rule: |
      Tenv_{i-1} |- d_i => Tenv_i      for all i = 1..m
      Tenv_m |- s_j ok                 for all j = 1..n
      -------------------------------------------------
      Tenv_0 |- { d_1 ... d_m s_1 ... s_n } ok

examples:
  - {input: "-1 - -2 * 3 < 4 && !false", type: bool}
  - {input: "{ int i = 0; while (i < 3) { print i; i = i + 1; } }"}
  - {input: "if (true) if (b) print 1; else print 2;", env: "{b : bool}"}
  - {input: "{ { int i = 0; } i = 1; }", fails: Assign}
  - {input: "{ int i = 0; bool i = true; }", fails: Declare}
  - {input: "while (1) { }", fails: While}
