vdash: 1
name: tinyracket
title: A small Racket with pairs and unit
suffixes: [trkt]
evaluation: evaluation/tinyracket.yaml
comment: ";"
preamble: "#lang"

spellings:
  - {of: "( )", also: ["[ ]"]}

syntax:
  - sort: numeral
    vars: [n]
    token: '[+-]?([0-9]+/0*[1-9][0-9]*|([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?)'
    samples: ["1", "2", "3", "5", "7", "10", "0"]
  - sort: variable
    vars: [x, f]
    token: '[\pL_][\pL\pM\pN!#$%&*+./<=>?@^_~-]*'
    samples: [x, y, z, n, k, m, a, b, c, p, q, f, g, h]
  - {sort: environment, vars: [Tenv], maps: "x : t"}

  - sort: type
    vars: [t]
    forms: |
      num
      bool
      unit
      (t * t)
      (t -> t)

  - sort: arithmetic operator
    vars: [op]
    forms: |
      +
      -
      *
      /

  - sort: expression
    vars: [e]
    forms: |
      n
      #t
      #f
      (unit)
      x
      (op e e)
      (if e e e)
      (pair e e)
      (car e)
      (cdr e)
      (let ([x e]) e)
      (fun f (x : t) : t e)
      (e e)

judgments:
  - {form: "Tenv |- e : t", outputs: [t]}

rules:
  - name: Number
    also: [Num, Numeral, Int]
    about: A numeral is a num, in any environment.
    rule: |
      ---------------
      Tenv |- n : num

  - name: Boolean
    also: [Bool, "True"]
    about: True is a bool, in any environment.
    rule: |
      -----------------
      Tenv |- #t : bool

  - name: Boolean
    also: [Bool, "False"]
    about: False is a bool, in any environment.
    rule: |
      -----------------
      Tenv |- #f : bool

  - name: Unit
    about: The unit value is the only one of its type.
    rule: |
      ---------------------
      Tenv |- (unit) : unit

  - name: Variable
    also: [Var, Id, Lookup]
    about: A variable has the type that the environment gives it.
    rule: |
      Tenv(x) = t
      -------------
      Tenv |- x : t
    hints:
      - {premise: 1, when: unbound, say: a variable must be bound before it is used}

  - name: Arithmetic
    also: [Arith, Op, BinOp]
    about: Each arithmetic operator takes two nums and gives a num.
    rule: |
      Tenv |- e1 : num
      Tenv |- e2 : num
      ------------------------
      Tenv |- (op e1 e2) : num
    hints:
      - {premise: 1, say: the first operand of an arithmetic operator must be a num}
      - {premise: 2, say: the second operand of an arithmetic operator must be a num}

  - name: If
    also: [Conditional]
    about: The test is a bool, and both branches have the type of the whole.
    rule: |
      Tenv |- e1 : bool
      Tenv |- e2 : t
      Tenv |- e3 : t
      -------------------------
      Tenv |- (if e1 e2 e3) : t
    hints:
      - {premise: 1, say: the test of an if must be a bool}
      - {premise: 3, say: both branches of an if must have the same type}

  - name: Pair
    also: [Cons]
    about: A pair's type records the types of both its parts.
    rule: |
      Tenv |- e1 : t1
      Tenv |- e2 : t2
      --------------------------------
      Tenv |- (pair e1 e2) : (t1 * t2)

  - name: Car
    also: [Fst]
    about: The first part of a pair has the first of its types.
    rule: |
      Tenv |- e : (t1 * t2)
      ---------------------
      Tenv |- (car e) : t1
    hints:
      - {premise: 1, say: car takes a pair}

  - name: Cdr
    also: [Snd]
    about: The second part of a pair has the second of its types.
    rule: |
      Tenv |- e : (t1 * t2)
      ---------------------
      Tenv |- (cdr e) : t2
    hints:
      - {premise: 1, say: cdr takes a pair}

  - name: Let
    about: The value is checked outside the new name, and the body inside it.
    rule: |
      Tenv |- e1 : t1
      Tenv o {x : t1} |- e2 : t2
      ------------------------------
      Tenv |- (let ([x e1]) e2) : t2

  - name: Procedure
    also: [Proc, Lambda, Abs, Fun, Function]
    about: With its own name and its parameter assumed, the body has the declared result type.
    rule: |
      Tenv o {f : (t1 -> t2), x : t1} |- e : t2
      --------------------------------------------
      Tenv |- (fun f (x : t1) : t2 e) : (t1 -> t2)
    hints:
      - {premise: 1, say: the body must have the declared result type}

  - name: Application
    also: [App, Apply, Call]
    about: What is called is a function, and the argument has the type of its parameter.
    rule: |
      Tenv |- e1 : (t1 -> t2)
      Tenv |- e2 : t1
      -----------------------
      Tenv |- (e1 e2) : t2
    hints:
      - {premise: 1, say: only a function can be called}
      - {premise: 2, say: the argument must have the type of the parameter}

examples:
  - {input: "(pair (unit) (pair 1 #f))", type: (unit * (num * bool))}
  - {input: "(let ([p (pair 1 #t)]) (if (cdr p) (car p) 0))", type: num}
  - {input: "(fun again (k : num) : bool (again (- k 1)))", type: (num -> bool)}
  - {input: "(car 5)", fails: Car}
  - {input: "(+ 1 (unit))", fails: Arithmetic}
  - {input: "(fun g (k : num) : bool k)", fails: Procedure}

slips:
  - {text: "(cons", say: "a pair is made with `pair`, as in  (pair 1 2)"}
  - {text: "(lambda", say: "a function has a name and types, as in  (fun f (x : num) : num x)"}
  - {text: [true, false], when: unbound, say: "the booleans are written #t and #f"}
