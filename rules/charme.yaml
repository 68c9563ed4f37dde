vdash: 1
name: charme
title: StaticCharme, a Scheme with declared types
suffixes: [charme]
evaluation: evaluation/charme.yaml
comment: ";"
preamble: "#lang"

syntax:
  - sort: numeral
    vars: [n]
    token: '[+-]?([0-9]+/0*[1-9][0-9]*|([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?)'
    samples: ["0", "1", "2", "3", "5", "7", "10"]
  - sort: variable
    vars: [x]
    token: '[\pL\pN!$%&*+./<=>?@^_~-][\pL\pM\pN!#$%&*+./<=>?@^_~-]*'
    samples: [x, y, z, n, k, m, a, b, c, p, q, f, g, h]
  - {sort: environment, vars: [Tenv], maps: "x : t"}

  - sort: type
    vars: [t]
    forms: |
      Number
      Boolean
      ((t_1 ... t_n) -> t)

  - sort: expression
    vars: [e, f]
    forms: |
      n
      true
      false
      x
      (if e e e)
      (cond c_0 ... c_n)
      (cond c_1 ... c_n (else e))
      (lambda (p_1 ... p_n) e)
      (f e_1 ... e_n)
    sugar:
      - {form: "#t", means: "true"}
      - {form: "#f", means: "false"}

  - sort: clause
    vars: [c]
    forms: |
      (e e)

  - sort: parameter
    vars: [p]
    forms: |
      x : t

  - sort: phrase
    vars: [d]
    forms: |
      e
      (define x : t e)

judgments:
  - {form: "Tenv |- e : t", outputs: [t]}
  - {form: "Tenv |- d => Tenv'", outputs: [Tenv']}

primitives:
  - {names: ["+", "-", "*"], type: ((Number Number) -> Number)}
  - {names: ["=", "<", ">"], type: ((Number Number) -> Boolean)}
  - {names: ["zero?"], type: ((Number) -> Boolean)}

rules:
  - name: Number
    also: [Num, Numeral, Int]
    about: A numeral is a Number, in any environment.
    rule: |
      ------------------
      Tenv |- n : Number

  - name: Boolean
    also: [Bool, "True"]
    about: True is a Boolean, in any environment.
    rule: |
      ----------------------
      Tenv |- true : Boolean

  - name: Boolean
    also: [Bool, "False"]
    about: False is a Boolean, in any environment.
    rule: |
      -----------------------
      Tenv |- false : Boolean

  - name: Variable
    also: [Var, Id, Lookup]
    about: A variable has the type that the environment gives it.
    rule: |
      Tenv(x) = t
      -------------
      Tenv |- x : t
    hints:
      - {premise: 1, when: unbound, say: a variable must be declared before it is used}

  - name: Primitive
    also: [Prim, PrimOp, Primitive procedure]
    about: A primitive has its fixed type, unless a declaration hides it.
    rule: |
      primitive(x) = t
      x not in Tenv
      ----------------
      Tenv |- x : t
    hints:
      - {premise: 2, say: a declaration of this name hides the primitive}

  - name: If
    about: The test is a Boolean, and both branches have the type of the whole.
    rule: |
      Tenv |- e1 : Boolean
      Tenv |- e2 : t
      Tenv |- e3 : t
      -------------------------
      Tenv |- (if e1 e2 e3) : t
    hints:
      - {premise: 1, say: the test of an if must be a Boolean}
      - {premise: 3, say: both branches of an if must have the same type}

  - name: Cond
    about: Clause by clause, the test is a Boolean and the result has the type of the whole.
    rule: |
      Tenv |- e_i : Boolean      for all i = 1..n
      Tenv |- f_i : t            for all i = 1..n
      -------------------------------------------
      Tenv |- (cond (e_1 f_1) ... (e_n f_n)) : t
    hints:
      - {premise: 1, say: the test of a clause must be a Boolean}
      - {premise: 2, say: every result of a cond must have the same type}

  - name: Cond
    about: An else clause has no test, and its result has the type of the others.
    rule: |
      Tenv |- e_i : Boolean      for all i = 1..n
      Tenv |- f_i : t            for all i = 1..n
      Tenv |- e : t
      ---------------------------------------------------
      Tenv |- (cond (e_1 f_1) ... (e_n f_n) (else e)) : t
    hints:
      - {premise: 1, say: the test of a clause must be a Boolean}
      - {premise: 2, say: every result of a cond must have the same type}
      - {premise: 3, say: every result of a cond must have the same type}

  - name: Procedure
    also: [Proc, Lambda, Abs, Fun, Function]
    about: With the parameters assumed, the body gives the result type.
    rule: |
      distinct(x_1, ..., x_n)
      Tenv o {x_1 : t_1, ..., x_n : t_n} |- e : t
      -------------------------------------------------------------------
      Tenv |- (lambda (x_1 : t_1 ... x_n : t_n) e) : ((t_1 ... t_n) -> t)
    hints:
      - {premise: 1, say: each parameter needs a name of its own}

  - name: Application
    also: [App, Apply, Call]
    about: The operator is a procedure, and each operand has the type of its parameter.
    rule: |
      Tenv |- f : ((t_1 ... t_n) -> t)
      Tenv |- e_i : t_i      for all i = 1..n
      ---------------------------------------
      Tenv |- (f e_1 ... e_n) : t
    hints:
      - {premise: 1, when: length, counts: operand, say: a call needs one operand for each parameter}
      - {premise: 1, say: only a procedure can be applied}
      - {premise: 2, say: an operand must have the type of its parameter}

  - name: Define
    also: [Def, Definition]
    about: A definition has no type. It may refer to itself, and binds its name for later phrases.
    rule: |
      Tenv o {x : t} |- e : t
      ------------------------------------------
      Tenv |- (define x : t e) => Tenv o {x : t}
    hints:
      - {premise: 1, say: a definition must have its declared type}

examples:
  - {input: "(lambda (a : Number b : Boolean) (if b a 0))", type: ((Number Boolean) -> Number)}
  - {input: "(cond ((zero? 1) true) ((< 1 2) #f))", type: Boolean}
  - {input: "(cond (false 1) (else 2))", type: Number}
  - input: "(define spin : (() -> Boolean) (lambda () (spin))) (spin)"
    type: Boolean
  - {input: "(cond (true 1) (3 4))", fails: Cond}
  - {input: "(zero? 1 2)", fails: Application}
  - {input: "(define k : Number true)", fails: Define}

slips:
  - {text: [True, False], when: unbound, say: "the booleans are written true and false"}
