vdash: 1
name: l5
title: L5, a typed Scheme
suffixes: [l5]
evaluation: evaluation/l5.yaml
comment: ";"
preamble: "#lang"
unknowns: type variable

spellings:
  - {of: "( )", also: ["[ ]"]}
  - {of: lambda, also: [λ]}
  - {of: number, also: [Number]}
  - {of: boolean, also: [Boolean]}
  - {of: string, also: [String]}
  - {of: void, also: [Void]}

syntax:
  - sort: numeral
    vars: [n]
    token: '[+-]?([0-9]+/0*[1-9][0-9]*|([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?)'
    samples: ["0", "1", "2", "3", "5", "7", "10"]
  - sort: string
    vars: [str]
    token: '"([^"\\]++|\\[\s\S])*+"'
    samples: ['"yes"', '"no"', '"hi"']
  - sort: variable
    vars: [x]
    token: '[\pL\pN!$%&*+./<=>?@^_~-][\pL\pM\pN!#$%&*+./<=>?@^_~-]*'
    samples: [x, y, z, n, k, m, a, b, c, p, q, f, g, h]
  - sort: symbol
    vars: [sym]
    token: '[\pL\pN!$%&*+./<=>?@^_~-][\pL\pM\pN!#$%&*+./<=>?@^_~-]*'
    samples: [a, b, red]
  - {sort: type variable, vars: [X], token: 'T[\pL\pN_]*'}
  - {sort: environment, vars: [Tenv], maps: "x : t"}

  - sort: type
    vars: [t, u]
    forms: |
      number
      boolean
      string
      void
      literal
      X
      (Pair t t)
      (t_1 * ... * t_n -> t)
    empty:
      - {form: "(t_1 * ... * t_n -> t)", as: Empty}

  - sort: expression
    vars: [e, f]
    forms: |
      n
      #t
      #f
      str
      x
      (quote dat)
      (if e e e)
      (lambda (d_1 ... d_n) : t e_0 ... e_m)
      (f e_1 ... e_n)
      (let (b_1 ... b_n) e_0 ... e_m)
      (letrec (b_1 ... b_n) e_0 ... e_m)
    sugar:
      - {form: "' dat", means: "(quote dat)"}
      - form: (lambda (d_1 ... d_n) e_0 ... e_m)
        means: "(lambda (d_1 ... d_n) : t e_0 ... e_m)"

  - sort: declaration
    vars: [d]
    forms: |
      (x : t)
    sugar:
      - {form: "x", means: "(x : t)"}

  - sort: binding
    vars: [b]
    forms: |
      (d e)

  - sort: datum
    vars: [dat]
    forms: |
      n
      #t
      #f
      str
      sym
      ' dat
      (dat_1 ... dat_n)

  - sort: phrase
    vars: [p]
    forms: |
      e
      (define d e)
      (L5 p_0 ... p_n)

judgments:
  - {form: "Tenv |- e : t", outputs: [t]}
  - {form: "Tenv |- p : t => Tenv'", outputs: [t, Tenv']}
  - {form: "e is a lambda", side: true}

primitives:
  - {names: ["+", "-", "*", "/"], type: (number * number -> number)}
  - {names: ["<", ">", "="], type: (number * number -> boolean)}
  - {names: [and, or], type: (boolean * boolean -> boolean)}
  - {names: [not], type: (boolean -> boolean)}
  - {names: ["eq?"], type: (T1 * T2 -> boolean)}
  - {names: ["string=?"], type: (string * string -> boolean)}
  - {names: ["number?", "boolean?", "string?", "symbol?", "list?", "pair?"], type: (T -> boolean)}
  - {names: [display], type: (T -> void)}
  - {names: [newline], type: (Empty -> void)}
  - {names: [cons], type: (T1 * T2 -> (Pair T1 T2))}
  - {names: [car], type: ((Pair T1 T2) -> T1)}
  - {names: [cdr], type: ((Pair T1 T2) -> T2)}

rules:
  - name: Number
    also: [Num, Numeral, Int]
    about: A numeral is a number, in any environment.
    rule: |
      ------------------
      Tenv |- n : number

  - name: Boolean
    also: [Bool, "True"]
    about: True is a boolean, in any environment.
    rule: |
      --------------------
      Tenv |- #t : boolean

  - name: Boolean
    also: [Bool, "False"]
    about: False is a boolean, in any environment.
    rule: |
      --------------------
      Tenv |- #f : boolean

  - name: String
    also: [Str]
    about: Text in double quotes is a string.
    rule: |
      --------------------
      Tenv |- str : string

  - name: Quote
    also: [Literal, Lit]
    about: Quoted data is a literal, whatever it holds.
    rule: |
      -----------------------------
      Tenv |- (quote dat) : literal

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
    also: [Conditional]
    about: The test is a boolean, and both branches have the type of the whole.
    rule: |
      Tenv |- e1 : boolean
      Tenv |- e2 : t
      Tenv |- e3 : t
      -------------------------
      Tenv |- (if e1 e2 e3) : t
    hints:
      - {premise: 1, say: the test of an if must be a boolean}
      - {premise: 3, say: both branches of an if must have the same type}

  - name: Procedure
    also: [Proc, Lambda, Abs, Fun, Function]
    about: With the parameters assumed, the body's last expression has the result type.
    rule: |
      distinct(x_1, ..., x_n)
      Tenv o {x_1 : t_1, ..., x_n : t_n} |- e_i : u_i      for all i = 1..m
      Tenv o {x_1 : t_1, ..., x_n : t_n} |- e : u
      ---------------------------------------------------------------------
      Tenv |- (lambda ((x_1 : t_1) ... (x_n : t_n)) : u e_1 ... e_m e) : (t_1 * ... * t_n -> u)
    hints:
      - {premise: 1, say: each parameter needs a name of its own}
      - {premise: 3, say: the body must have the declared result type}

  - name: Application
    also: [App, Apply, Call]
    about: The operator is a procedure, and each operand has the type of its parameter.
    rule: |
      Tenv |- f : (t_1 * ... * t_n -> t)
      Tenv |- e_i : t_i      for all i = 1..n
      ---------------------------------------
      Tenv |- (f e_1 ... e_n) : t
    hints:
      - {premise: 1, when: length, counts: operand, say: a call needs one operand for each parameter}
      - {premise: 1, say: only a procedure can be applied}
      - {premise: 2, say: an operand must have the type of its parameter}

  - name: Let
    about: The values are checked outside the new names, and the body inside them.
    rule: |
      distinct(x_1, ..., x_n)
      Tenv |- e_i : t_i                                    for all i = 1..n
      Tenv o {x_1 : t_1, ..., x_n : t_n} |- f_j : u_j      for all j = 1..m
      Tenv o {x_1 : t_1, ..., x_n : t_n} |- f : u
      -------------------------------------------------------------------------
      Tenv |- (let (((x_1 : t_1) e_1) ... ((x_n : t_n) e_n)) f_1 ... f_m f) : u
    hints:
      - {premise: 1, say: a let may bind each name only once}
      - {premise: 2, say: a value must have the type declared for its name}

  - name: Letrec
    also: [Rec]
    about: The procedures and the body are all checked inside the new names.
    rule: |
      distinct(x_1, ..., x_n)
      e_i is a lambda                                      for all i = 1..n
      Tenv o {x_1 : t_1, ..., x_n : t_n} |- e_i : t_i      for all i = 1..n
      Tenv o {x_1 : t_1, ..., x_n : t_n} |- f_j : u_j      for all j = 1..m
      Tenv o {x_1 : t_1, ..., x_n : t_n} |- f : u
      ----------------------------------------------------------------------------
      Tenv |- (letrec (((x_1 : t_1) e_1) ... ((x_n : t_n) e_n)) f_1 ... f_m f) : u
    hints:
      - {premise: 1, say: a letrec may bind each name only once}
      - {premise: 2, say: a letrec binds only lambda expressions}
      - {premise: 3, say: a procedure must have the type that its name is declared or used with}

  - name: Lambda
    about: This is what a letrec may bind.
    rule: |
      --------------------------------------------------
      (lambda (d_1 ... d_n) : t e_0 ... e_m) is a lambda

  - name: Define
    also: [Def, Definition]
    about: A definition may refer to itself, and binds its name for the phrases after it.
    rule: |
      Tenv o {x : t} |- e : t
      ---------------------------------------------------
      Tenv |- (define (x : t) e) : void => Tenv o {x : t}
    hints:
      - {premise: 1, say: a definition must have the type that its name is declared or used with}

  - name: Expression
    about: An expression in a program defines nothing.
    rule: |
      Tenv |- e : t
      ---------------------
      Tenv |- e : t => Tenv

  - name: Program
    also: [Prog]
    about: Each phrase sees the definitions before it, and the last gives the type.
    rule: |
      Tenv_{i-1} |- p_i : t_i => Tenv_i      for all i = 1..n
      -------------------------------------------------------
      Tenv_0 |- (L5 p_1 ... p_n) : t_n => Tenv_n

examples:
  - {input: '(if (< 1 2) "yes" "no")', type: string}
  - {input: "(lambda ((k : number)) : boolean (< k 9))", type: (number -> boolean)}
  - {input: "(lambda (g v) (g (g v)))", type: ((T1 -> T1) * T1 -> T1)}
  - {input: "(let ((a #t) (b #f)) (cons a '(b c)))", type: (Pair boolean literal)}
  - {input: "(letrec ((down (lambda (k) (if (= k 0) k (down (- k 1)))))) (down 3))", type: number}
  - {input: "(L5 (define (k : number) 2) (< k 3))", type: boolean}
  - {input: "(- y 2)", env: "{y : number}", type: number}
  - {input: "(if (+ 1 2) #t #f)", fails: If}
  - {input: "(+ 1 nowhere)", fails: Variable}
  - {input: "(+ 1)", fails: Application}
  - {input: "(lambda (k k) k)", fails: Procedure}
  - {input: "(let (((k : boolean) 1)) k)", fails: Let}
  - {input: "(letrec ((k (+ k 1))) k)", fails: Letrec}
  - {input: "(define (flag : boolean) 3)", fails: Define}

slips:
  - text: ["(define (x1 x2", "(define (x)", "(define (x ("]
    say: a procedure is defined with a lambda, as in  (define square (lambda (x) (* x x)))
  - text: "(lambda (x :"
    say: "a typed parameter has brackets of its own, as in  (lambda ((x : number)) x)"
  - text: "(x : t e)"
    say: "a typed name has brackets of its own, as in  (let (((x : number) 1)) x)"
  - {text: [int, Int, integer, float, num], say: the type of all numbers is `number`}
  - {text: [bool, Bool], say: the type of truth values is `boolean`}
  - {text: [true, false], when: unbound, say: "the booleans are written #t and #f"}
  - {text: [cond, else], when: unbound, say: "L5 has no cond: nest (if test then else) instead"}
  - text: x
    when: unbound
    inside: Let
    say: "a let's values cannot use the names that it binds: for recursion, use letrec"
  - text: X
    when: mismatch
    say: "a written type variable equals only itself: leave the type out, or see l5-poly"
