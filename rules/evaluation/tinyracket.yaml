vdash: 1
evaluates: tinyracket

syntax:
  - {sort: value environment, vars: [Env], maps: "x = v"}

  - sort: truth value
    vars: [tv]
    forms: |
      #t
      #f

  - sort: value
    vars: [v, w]
    forms: |
      n
      tv
      (unit)
      (pair v v)
      (closure f x e Env)
    shown:
      - {form: "(closure f x e Env)", as: "#<procedure>"}

judgments:
  - {form: "Env |- e => v", outputs: [v]}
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
      ---------------
      Env |- #t => #t

  - name: E-Boolean
    about: False is a value already.
    rule: |
      ---------------
      Env |- #f => #f

  - name: E-Unit
    about: Unit is a value already.
    rule: |
      -----------------------
      Env |- (unit) => (unit)

  - name: E-Variable
    about: A variable has the value that the environment gives it.
    rule: |
      Env(x) = v
      -------------
      Env |- x => v
    hints:
      - {premise: 1, when: unbound, say: nothing has given this name a value}

  - name: E-Add
    about: Both operands are evaluated, left first, and added.
    rule: |
      Env |- e1 => n1
      Env |- e2 => n2
      sum(n1, n2) = n
      ---------------------
      Env |- (+ e1 e2) => n
    hints:
      - {premise: 1, when: mismatch, say: this operand is not a number}
      - {premise: 2, when: mismatch, say: this operand is not a number}

  - name: E-Subtract
    about: The second operand is taken from the first.
    rule: |
      Env |- e1 => n1
      Env |- e2 => n2
      difference(n1, n2) = n
      ----------------------
      Env |- (- e1 e2) => n
    hints:
      - {premise: 1, when: mismatch, say: this operand is not a number}
      - {premise: 2, when: mismatch, say: this operand is not a number}

  - name: E-Multiply
    about: The operands are multiplied.
    rule: |
      Env |- e1 => n1
      Env |- e2 => n2
      product(n1, n2) = n
      ---------------------
      Env |- (* e1 e2) => n
    hints:
      - {premise: 1, when: mismatch, say: this operand is not a number}
      - {premise: 2, when: mismatch, say: this operand is not a number}

  - name: E-Divide
    about: Division is exact, so it may give a fraction.
    rule: |
      Env |- e1 => n1
      Env |- e2 => n2
      quotient(n1, n2) = n
      ---------------------
      Env |- (/ e1 e2) => n
    hints:
      - {premise: 1, when: mismatch, say: this operand is not a number}
      - {premise: 2, when: mismatch, say: this operand is not a number}

  - name: E-DivideByZero
    about: The types do not rule this out.
    error: division by zero
    rule: |
      Env |- e1 => n
      Env |- e2 => 0
      ---------------------
      Env |- (/ e1 e2) => v

  - name: E-IfTrue
    about: When the test is true, only the first branch is evaluated.
    rule: |
      Env |- e1 => #t
      Env |- e2 => v
      -------------------------
      Env |- (if e1 e2 e3) => v
    hints:
      - {premise: 1, when: mismatch, say: the test is neither true nor false}

  - name: E-IfFalse
    about: When the test is false, only the second branch is evaluated.
    rule: |
      Env |- e1 => #f
      Env |- e3 => v
      -------------------------
      Env |- (if e1 e2 e3) => v
    hints:
      - {premise: 1, when: mismatch, say: the test is neither true nor false}

  - name: E-Pair
    about: Both parts are evaluated, left first.
    rule: |
      Env |- e1 => v1
      Env |- e2 => v2
      -----------------------------------
      Env |- (pair e1 e2) => (pair v1 v2)

  - name: E-Car
    about: This is the first part of a pair.
    rule: |
      Env |- e => (pair v1 v2)
      ------------------------
      Env |- (car e) => v1
    hints:
      - {premise: 1, when: mismatch, say: car takes a pair}

  - name: E-Cdr
    about: This is the second part of a pair.
    rule: |
      Env |- e => (pair v1 v2)
      ------------------------
      Env |- (cdr e) => v2
    hints:
      - {premise: 1, when: mismatch, say: cdr takes a pair}

  - name: E-Let
    about: The value is found outside the new name, and the body's inside it.
    rule: |
      Env |- e1 => w
      Env o {x = w} |- e2 => v
      -----------------------------
      Env |- (let ([x e1]) e2) => v

  - name: E-Procedure
    about: A function's value is a closure, which keeps the environment that it was made in.
    rule: |
      -----------------------------------------------------
      Env |- (fun f (x : t1) : t2 e) => (closure f x e Env)

  - name: E-Application
    about: The body sees the closure's environment, the function itself and the parameter.
    rule: |
      Env |- e1 => (closure f x e Env')
      Env |- e2 => w
      Env' o {f = (closure f x e Env'), x = w} |- e => v
      --------------------------------------------------
      Env |- (e1 e2) => v
    hints:
      - {premise: 1, when: mismatch, say: only a function can be called}

  # What the soundness search asks of a result.

  - name: V-Number
    about: A number has type num.
    rule: |
      --------------
      n has type num

  - name: V-Boolean
    about: True and false have type bool.
    rule: |
      ----------------
      tv has type bool

  - name: V-Unit
    about: Unit has type unit.
    rule: |
      --------------------
      (unit) has type unit

  - name: V-Pair
    about: Each part of a pair has its own type.
    rule: |
      v1 has type t1
      v2 has type t2
      -------------------------------
      (pair v1 v2) has type (t1 * t2)

  - name: V-Procedure
    about: A closure has a function type; its body is not looked into.
    rule: |
      ---------------------------------------
      (closure f x e Env) has type (t1 -> t2)

examples:
  - {input: "(pair (/ 1 2) (unit))", value: "(pair 1/2 (unit))"}
  - {input: "(let ([p (pair 1 #f)]) (if (cdr p) 0 (- (car p) 3)))", value: "-2"}
  - {input: "((fun again (b : bool) : num (if b (again #f) 7)) #t)", value: "7"}
  - {input: "(+ 1 (* 2 3))", value: "7"}
  - {input: "(/ 1 0)", fails: E-DivideByZero}
