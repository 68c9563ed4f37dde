vdash: 1
name: msdscript
title: MSDscript, with types
suffixes: [msd]
evaluation: evaluation/msdscript.yaml
comment: //
separator: ";;"

syntax:
  - {sort: integer, vars: [n], token: "-?[0-9]+", samples: ["0", "1", "2", "3", "5", "7", "10", "-1"]}
  - sort: variable
    vars: [x]
    token: '[A-Za-z][A-Za-z0-9_]*'
    samples: [x, y, z, n, k, m, a, b, c, p, q, f, g, h]
  - {sort: environment, vars: [Tenv], maps: "x : t"}

  - sort: type
    vars: [t]
    parentheses: true
    forms: |
      Num
      Bool
    operators:
      - {form: "t -> t", level: 1, assoc: right}

  - sort: expression
    vars: [e]
    parentheses: true
    forms: |
      n
      _true
      _false
      x
      _if e _then e _else e
      _fun (x : t) e
      _let x = e _in e
      _letrec x : t = e _in e
    operators:
      - {form: "e == e", level: 1, assoc: right}
      - {form: "e + e", level: 2, assoc: right}
      - {form: "e * e", level: 3, assoc: right}
      - {form: "e(e)", level: 4, assoc: left}
    sugar:
      - {form: "_fun (x) e", means: "_fun (x : t) e"}
      - {form: "_letrec x = e1 _in e2", means: "_letrec x : t = e1 _in e2"}

judgments:
  - {form: "Tenv |- e : t", outputs: [t]}
  - {form: "e is a function", side: true}

rules:
  - name: Number
    also: [Num, Numeral, Int]
    about: An integer is a Num, in any environment.
    rule: |
      ---------------
      Tenv |- n : Num

  - name: Boolean
    also: [Bool, "True"]
    about: True is a Bool, in any environment.
    rule: |
      --------------------
      Tenv |- _true : Bool

  - name: Boolean
    also: [Bool, "False"]
    about: False is a Bool, in any environment.
    rule: |
      ---------------------
      Tenv |- _false : Bool

  - name: Variable
    also: [Var, Id, Lookup]
    about: A variable has the type that the environment gives it.
    rule: |
      Tenv(x) = t
      -------------
      Tenv |- x : t
    hints:
      - {premise: 1, when: unbound, say: a variable must be bound before it is used}

  - name: Add
    also: [Plus]
    about: The sum of two Nums is a Num.
    rule: |
      Tenv |- e1 : Num
      Tenv |- e2 : Num
      ---------------------
      Tenv |- e1 + e2 : Num
    hints:
      - {premise: 1, say: the left operand of + must be a Num}
      - {premise: 2, say: the right operand of + must be a Num}

  - name: Multiply
    also: [Mult, Times]
    about: The product of two Nums is a Num.
    rule: |
      Tenv |- e1 : Num
      Tenv |- e2 : Num
      ---------------------
      Tenv |- e1 * e2 : Num
    hints:
      - {premise: 1, say: the left operand of * must be a Num}
      - {premise: 2, say: the right operand of * must be a Num}

  - name: Equal
    also: [Eq]
    about: Two operands of any one type can be compared.
    rule: |
      Tenv |- e1 : t
      Tenv |- e2 : t
      -----------------------
      Tenv |- e1 == e2 : Bool
    hints:
      - {premise: 2, say: both sides of == must have the same type}

  - name: If
    also: [Conditional]
    about: The test is a Bool, and both branches have the type of the whole.
    rule: |
      Tenv |- e1 : Bool
      Tenv |- e2 : t
      Tenv |- e3 : t
      ------------------------------------
      Tenv |- _if e1 _then e2 _else e3 : t
    hints:
      - {premise: 1, say: the test of an _if must be a Bool}
      - {premise: 3, say: both branches of an _if must have the same type}

  - name: Procedure
    also: [Proc, Lambda, Abs, Fun, Function]
    about: With the parameter assumed, the body gives the result type.
    rule: |
      Tenv o {x : t1} |- e : t2
      ----------------------------------
      Tenv |- _fun (x : t1) e : t1 -> t2

  - name: Application
    also: [App, Apply, Call]
    about: What is called is a function, and the argument has the type of its parameter.
    rule: |
      Tenv |- e1 : t1 -> t2
      Tenv |- e2 : t1
      ---------------------
      Tenv |- e1(e2) : t2
    hints:
      - {premise: 1, say: only a function can be called}
      - {premise: 2, say: the argument must have the type of the parameter}

  - name: Let
    about: The value is checked outside the new name, and the body inside it.
    rule: |
      Tenv |- e1 : t1
      Tenv o {x : t1} |- e2 : t2
      -------------------------------
      Tenv |- _let x = e1 _in e2 : t2

  - name: Letrec
    also: [Rec]
    about: The function and the body are both checked inside the new name.
    rule: |
      e1 is a function
      Tenv o {x : t1} |- e1 : t1
      Tenv o {x : t1} |- e2 : t2
      ---------------------------------------
      Tenv |- _letrec x : t1 = e1 _in e2 : t2
    hints:
      - {premise: 1, say: a _letrec binds only a _fun}
      - {premise: 2, say: the function must have the type that its name is declared or used with}

  - name: Function
    about: This is what a _letrec may bind.
    rule: |
      ----------------------------
      _fun (x : t) e is a function

examples:
  - {input: "1 + 2 * -3 == 4", type: Bool}
  - {input: "_fun (g : Num -> Bool) _fun (k) g(k)", type: (Num -> Bool) -> Num -> Bool}
  - {input: "1 + _let k = 2 _in k * k", type: Num}
  - input: "_letrec down = _fun (k) _if k == 0 _then _true _else down(k + -1) _in down"
    type: Num -> Bool
  - {input: "_false * 2", fails: Multiply}
  - {input: "1 == _true", fails: Equal}
  - {input: "_letrec k = k + 1 _in k", fails: Letrec}

slips:
  - {text: ["let x", "in", "if e", "then", "else", "fun (x) e", "letrec x"], say: "keywords begin with _, as in  _let x = 1 _in x"}
  - {text: [Int, int, Number], say: the type of integers is `Num`}
  - {text: "-", say: "there is no subtraction: add a negative number, as in  x + -1"}
  - {text: [true, false], when: unbound, say: the booleans are written _true and _false}
