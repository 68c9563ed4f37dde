vdash: 1
evaluates: msdscript

syntax:
  - {sort: value environment, vars: [Env], maps: "x = v"}

  - sort: truth value
    vars: [tv]
    forms: |
      _true
      _false

  - sort: value
    vars: [v, w]
    forms: |
      n
      tv
      [x, e, Env]
    shown:
      - {form: "[x, e, Env]", as: "[function]"}

judgments:
  - {form: "Env |- e => v", outputs: [v]}
  - {form: "v1 == v2 is tv", outputs: [tv], side: true}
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
      ---------------------
      Env |- _true => _true

  - name: E-Boolean
    about: False is a value already.
    rule: |
      -----------------------
      Env |- _false => _false

  - name: E-Variable
    about: A variable has the value that the environment gives it.
    rule: |
      Env(x) = v
      known(v)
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
      -------------------
      Env |- e1 + e2 => n
    hints:
      - {premise: 1, when: mismatch, say: this operand is not a number}
      - {premise: 2, when: mismatch, say: this operand is not a number}

  - name: E-Multiply
    about: Both operands are evaluated, left first, and multiplied.
    rule: |
      Env |- e1 => n1
      Env |- e2 => n2
      product(n1, n2) = n
      -------------------
      Env |- e1 * e2 => n
    hints:
      - {premise: 1, when: mismatch, say: this operand is not a number}
      - {premise: 2, when: mismatch, say: this operand is not a number}

  - name: E-Equal
    about: Both operands are evaluated, left first, and compared.
    rule: |
      Env |- e1 => v1
      Env |- e2 => v2
      v1 == v2 is tv
      ---------------------
      Env |- e1 == e2 => tv
    hints:
      - {premise: 3, say: only values of one kind can be compared}

  - name: E-IfTrue
    about: When the test is true, only the first branch is evaluated.
    rule: |
      Env |- e1 => _true
      Env |- e2 => v
      ------------------------------------
      Env |- _if e1 _then e2 _else e3 => v
    hints:
      - {premise: 1, when: mismatch, say: the test is neither true nor false}

  - name: E-IfFalse
    about: When the test is false, only the second branch is evaluated.
    rule: |
      Env |- e1 => _false
      Env |- e3 => v
      ------------------------------------
      Env |- _if e1 _then e2 _else e3 => v
    hints:
      - {premise: 1, when: mismatch, say: the test is neither true nor false}

  - name: E-Procedure
    about: A function's value is a closure, which keeps the environment that it was made in.
    rule: |
      ------------------------------------
      Env |- _fun (x : t) e => [x, e, Env]

  - name: E-Application
    about: The body is evaluated in the closure's environment, with the parameter bound.
    rule: |
      Env |- e1 => [x, e, Env']
      Env |- e2 => w
      Env' o {x = w} |- e => v
      -------------------------
      Env |- e1(e2) => v
    hints:
      - {premise: 1, when: mismatch, say: only a function can be called}

  - name: E-Let
    about: The value is found outside the new name, and the body's inside it.
    rule: |
      Env |- e1 => w
      Env o {x = w} |- e2 => v
      ------------------------------
      Env |- _let x = e1 _in e2 => v

  - name: E-Letrec
    about: The closure's environment binds the name to that very closure.
    rule: |
      Env o {x = w} |- e1 => w
      Env o {x = w} |- e2 => v
      -------------------------------------
      Env |- _letrec x : t = e1 _in e2 => v

  # Equality, a side condition.

  - name: E-Different
    about: Numbers that differ are not equal.
    rule: |
      not equal(n1, n2)
      ------------------
      n1 == n2 is _false

  - name: E-Same
    about: A number equals itself.
    rule: |
      equal(n1, n2)
      -----------------
      n1 == n2 is _true

  - name: E-Same
    about: A truth value equals itself.
    rule: |
      -----------------
      tv == tv is _true

  - name: E-Different
    about: True is not false.
    rule: |
      tv1 != tv2
      --------------------
      tv1 == tv2 is _false

  - name: E-Different
    about: A function equals no function, not even itself.
    rule: |
      ---------------------------------------
      [x, e, Env] == [x', e', Env'] is _false

  # What the soundness search asks of a result.

  - name: V-Number
    about: A number has type Num.
    rule: |
      --------------
      n has type Num

  - name: V-Boolean
    about: True and false have type Bool.
    rule: |
      ----------------
      tv has type Bool

  - name: V-Procedure
    about: A closure has a function type; its body is not looked into.
    rule: |
      -----------------------------
      [x, e, Env] has type t1 -> t2

examples:
  - {input: "1 + 2 * -3", value: "-5"}
  - {input: "_let k = 2 _in (_fun (m) m * k)(4) == 8", value: "_true"}
  - {input: "(_fun (k) k) == (_fun (k) k)", value: "_false"}
  - {input: "_fun (k : Num) k", value: "[function]"}
  - input: "_letrec total = _fun (k) _if k == 0 _then 0 _else k + total(k + -1) _in total(4)"
    value: "10"
  - {input: "(_true == _true) == (_true == _false)", value: "_false"}
