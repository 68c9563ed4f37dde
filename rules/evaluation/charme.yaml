vdash: 1
evaluates: charme

syntax:
  - {sort: value environment, vars: [Env], maps: "x = v"}

  - sort: truth value
    vars: [tv]
    forms: |
      true
      false

  - sort: value
    vars: [v, w]
    forms: |
      n
      tv
      (closure (x_1 ... x_n) e Env)
      (prim x)
    shown:
      - {form: "(closure (x_1 ... x_n) e Env)", as: "#<procedure>"}
      - {form: "(prim x)", as: "#<procedure>"}

judgments:
  - {form: "Env |- e => v", outputs: [v]}
  - {form: "Env |- d yields Env'", outputs: [Env']}
  - {form: "(x v_1 ... v_n) gives v", outputs: [v]}
  - {form: "v has type t", checks_values: true}

rules:
  - name: E-Number
    about: A numeral stands for an exact number.
    rule: |
      exact(n) = n'
      --------------
      Env |- n => n'

  - name: E-Boolean
    about: True is a value already.
    rule: |
      -------------------
      Env |- true => true

  - name: E-Boolean
    about: False is a value already.
    rule: |
      ---------------------
      Env |- false => false

  - name: E-Variable
    about: A variable has the value that the environment gives it.
    rule: |
      Env(x) = v
      known(v)
      -------------
      Env |- x => v
    hints:
      - {premise: 1, when: unbound, say: nothing has given this name a value}

  - name: E-Primitive
    about: A primitive is a value, unless a definition hides it.
    rule: |
      primitive(x) = t
      x not in Env
      -----------------------
      Env |- x => (prim x)

  - name: E-TooEarly
    about: A name has no value until its definition has been evaluated.
    error: this name is used before its definition has a value
    rule: |
      Env(x) = v
      not known(v)
      -------------
      Env |- x => v

  - name: E-IfTrue
    about: When the test is true, only the first branch is evaluated.
    rule: |
      Env |- e1 => true
      Env |- e2 => v
      -------------------------
      Env |- (if e1 e2 e3) => v
    hints:
      - {premise: 1, when: mismatch, say: the test is neither true nor false}

  - name: E-IfFalse
    about: When the test is false, only the second branch is evaluated.
    rule: |
      Env |- e1 => false
      Env |- e3 => v
      -------------------------
      Env |- (if e1 e2 e3) => v
    hints:
      - {premise: 1, when: mismatch, say: the test is neither true nor false}

  - name: E-CondTrue
    about: The first clause whose test is true gives the value.
    rule: |
      Env |- e => true
      Env |- f => v
      ------------------------------------
      Env |- (cond (e f) c_1 ... c_n) => v
    hints:
      - {premise: 1, when: mismatch, say: the test is neither true nor false}

  - name: E-CondFalse
    about: A clause whose test is false is passed over.
    rule: |
      Env |- e => false
      Env |- (cond c' c_1 ... c_n) => v
      ---------------------------------------
      Env |- (cond (e f) c' c_1 ... c_n) => v

  - name: E-CondEnd
    about: The types do not promise that some test is true.
    error: no test of this cond is true
    rule: |
      Env |- e => false
      ------------------------
      Env |- (cond (e f)) => v

  - name: E-CondTrue
    about: The same holds before an else clause.
    rule: |
      Env |- e => true
      Env |- f => v
      ----------------------------------------------
      Env |- (cond (e f) c_1 ... c_n (else e')) => v
    hints:
      - {premise: 1, when: mismatch, say: the test is neither true nor false}

  - name: E-CondFalse
    about: The same holds before an else clause.
    rule: |
      Env |- e => false
      Env |- (cond c_1 ... c_n (else e')) => v
      ----------------------------------------------
      Env |- (cond (e f) c_1 ... c_n (else e')) => v

  - name: E-CondElse
    about: An else clause is taken when no other is left.
    rule: |
      Env |- e => v
      ---------------------------
      Env |- (cond (else e)) => v

  - name: E-Procedure
    about: A lambda's value is a closure, which keeps the environment that it was made in.
    rule: |
      ----------------------------------------------------------------------------
      Env |- (lambda (x_1 : t_1 ... x_n : t_n) e) => (closure (x_1 ... x_n) e Env)

  - name: E-Application
    about: The body is evaluated in the closure's environment, with the parameters bound.
    rule: |
      Env |- f => (closure (x_1 ... x_n) e Env')
      Env |- e_i => v_i      for all i = 1..n
      Env' o {x_1 = v_1, ..., x_n = v_n} |- e => v
      --------------------------------------------
      Env |- (f e_1 ... e_n) => v
    hints:
      - {premise: 1, when: length, counts: operand, say: a call needs one operand for each parameter}
      - {premise: 1, when: mismatch, say: only a procedure can be applied}

  - name: E-ApplyPrimitive
    about: The operands are evaluated from left to right, and the primitive gets their values.
    rule: |
      Env |- f => (prim x)
      Env |- e_i => v_i      for all i = 1..n
      (x v_1 ... v_n) gives v
      ---------------------------------------
      Env |- (f e_1 ... e_n) => v
    hints:
      - {premise: 3, when: no-rule, say: the primitive does not take these operands}

  - name: E-Define
    about: The name is bound while its own value is found, so a procedure can call itself.
    rule: |
      Env o {x = v} |- e => v
      --------------------------------------------
      Env |- (define x : t e) yields Env o {x = v}

  # The primitives.

  - name: E-Add
    about: The sum is exact.
    rule: |
      sum(n1, n2) = n
      -----------------
      (+ n1 n2) gives n

  - name: E-Subtract
    about: The second operand is taken from the first.
    rule: |
      difference(n1, n2) = n
      ----------------------
      (- n1 n2) gives n

  - name: E-Multiply
    about: The product is exact.
    rule: |
      product(n1, n2) = n
      -------------------
      (* n1 n2) gives n

  - name: E-Equal
    about: The numbers are equal.
    rule: |
      equal(n1, n2)
      --------------------
      (= n1 n2) gives true

  - name: E-NotEqual
    about: The numbers differ.
    rule: |
      not equal(n1, n2)
      ---------------------
      (= n1 n2) gives false

  - name: E-Less
    about: The first number is the smaller.
    rule: |
      less(n1, n2)
      --------------------
      (< n1 n2) gives true

  - name: E-NotLess
    about: The first number is not the smaller.
    rule: |
      not less(n1, n2)
      ---------------------
      (< n1 n2) gives false

  - name: E-Greater
    about: The first number is the larger.
    rule: |
      less(n2, n1)
      --------------------
      (> n1 n2) gives true

  - name: E-NotGreater
    about: The first number is not the larger.
    rule: |
      not less(n2, n1)
      ---------------------
      (> n1 n2) gives false

  - name: E-Zero
    about: The number is zero.
    rule: |
      --------------------
      (zero? 0) gives true

  - name: E-NotZero
    about: The number is not zero.
    rule: |
      n != 0
      ---------------------
      (zero? n) gives false

  # What the soundness search asks of a result.

  - name: V-Number
    about: A number has type Number.
    rule: |
      -----------------
      n has type Number

  - name: V-Boolean
    about: True and false have type Boolean.
    rule: |
      -------------------
      tv has type Boolean

  - name: V-Procedure
    about: A closure has a parameter for each in its type; its body is not looked into.
    rule: |
      -----------------------------------------------------------
      (closure (x_1 ... x_n) e Env) has type ((t_1 ... t_n) -> t)

  - name: V-Primitive
    about: A primitive has its fixed type.
    rule: |
      primitive(x) = t
      ----------------------
      (prim x) has type t

examples:
  - {input: "(cond ((zero? 1) 1) ((< 1 2) 2) (true 3))", value: "2"}
  - {input: "(cond ((> 1 2) false) (else #t))", value: "true"}
  - {input: "((lambda (g : ((Number Number) -> Number)) (g 2 3)) *)", value: "6"}
  - input: "(define total : ((Number) -> Number) (lambda (k : Number) (if (= k 0) 0 (+ k (total (- k 1)))))) (total 4)"
    value: "10"
  - {input: "(cond (false 1) ((zero? 0) 2) (else 3))", value: "2"}
  - {input: "(if (< 2 1) false (> 2 1))", value: "true"}
  - {input: "(cond (false 1))", fails: E-CondEnd}
  - {input: "(define k : Number (+ k 1))", fails: E-TooEarly}
