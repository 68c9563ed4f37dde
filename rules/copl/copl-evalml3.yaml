# Igarashi, Concepts of Programming Languages (プログラミング言語の基礎概念): the system EvalML3,
# which has all of EvalML2.
vdash: 1
name: copl-evalml3
title: "EvalML3: let, closures and recursion"
suffixes: [evalml3]
extends: copl-evalml1

# Evaluation now has an environment.
remove: [e evalto v]

latex: {E: '\mathcal{E}'}

syntax:
  - {sort: variable, vars: [x, y], token: "[a-z_][A-Za-z0-9_']*", samples: [x, y, z, n, f, g]}
  - {sort: environment, vars: [E], maps: "x = v", structure: list, notation: commas}

  - sort: value
    forms: |
      (E)[fun x -> e]
      (E)[rec x = fun y -> e]

  - sort: expression
    forms: |
      x
      let x = e in e
      fun x -> e
      let rec x = fun y -> e in e
    operators:
      - {form: e e, level: 9}

judgments:
  - {form: "E |- e evalto v", outputs: [v]}

rules:
  - name: E-Int
    about: An integer is a value already.
    rule: |
      ---------------
      E |- i evalto i

  - name: E-Bool
    about: So is a boolean.
    rule: |
      ---------------
      E |- b evalto b

  - name: E-IfT
    about: When the condition is true, only the first branch is evaluated.
    rule: |
      E |- e1 evalto true
      E |- e2 evalto v
      -----------------------------------
      E |- if e1 then e2 else e3 evalto v
    hints:
      - {premise: 1, say: the condition must be a boolean}

  - name: E-IfF
    about: When the condition is false, only the second branch is evaluated.
    rule: |
      E |- e1 evalto false
      E |- e3 evalto v
      -----------------------------------
      E |- if e1 then e2 else e3 evalto v
    hints:
      - {premise: 1, say: the condition must be a boolean}

  - name: E-Plus
    about: Both operands are evaluated, and added.
    rule: |
      E |- e1 evalto i1
      E |- e2 evalto i2
      i1 plus i2 is i3
      ----------------------
      E |- e1 + e2 evalto i3
    hints:
      - {premise: 1, say: an operand of + must be an integer}
      - {premise: 2, say: an operand of + must be an integer}

  - name: E-Minus
    about: Both operands are evaluated, and the second is taken from the first.
    rule: |
      E |- e1 evalto i1
      E |- e2 evalto i2
      i1 minus i2 is i3
      ----------------------
      E |- e1 - e2 evalto i3
    hints:
      - {premise: 1, say: an operand of - must be an integer}
      - {premise: 2, say: an operand of - must be an integer}

  - name: E-Times
    also: [E-Mult]
    about: Both operands are evaluated, and multiplied.
    rule: |
      E |- e1 evalto i1
      E |- e2 evalto i2
      i1 times i2 is i3
      ----------------------
      E |- e1 * e2 evalto i3
    hints:
      - {premise: 1, say: an operand of * must be an integer}
      - {premise: 2, say: an operand of * must be an integer}

  - name: E-Lt
    about: Both operands are evaluated, and compared.
    rule: |
      E |- e1 evalto i1
      E |- e2 evalto i2
      i1 less than i2 is b3
      ----------------------
      E |- e1 < e2 evalto b3
    hints:
      - {premise: 1, say: an operand of < must be an integer}
      - {premise: 2, say: an operand of < must be an integer}

  - name: E-Var1
    about: The last binding of the environment gives its variable's value.
    rule: |
      ----------------------
      E, x = v |- x evalto v

  - name: E-Var2
    about: Any other variable is looked for further back.
    rule: |
      y != x
      E |- x evalto v2
      ------------------------
      E, y = v1 |- x evalto v2
    hints:
      - {premise: 2, when: no-rule, say: a variable must be bound before it is used}

  - name: E-Let
    about: The body is evaluated with the variable bound.
    rule: |
      E |- e1 evalto v1
      E, x = v1 |- e2 evalto v
      ------------------------------
      E |- let x = e1 in e2 evalto v

  - name: E-Fun
    about: A function's value is a closure, which keeps the environment that it was made in.
    rule: |
      --------------------------------------
      E |- fun x -> e evalto (E)[fun x -> e]

  - name: E-App
    about: The body is evaluated in the closure's environment, with the parameter bound.
    rule: |
      E |- e1 evalto (E2)[fun x -> e0]
      E |- e2 evalto v2
      E2, x = v2 |- e0 evalto v
      --------------------------------
      E |- e1 e2 evalto v
    hints:
      - {premise: 1, say: only a function can be applied}

  - name: E-LetRec
    about: The name is bound to a closure that knows its own name.
    rule: |
      E, x = (E)[rec x = fun y -> e1] |- e2 evalto v
      ----------------------------------------------
      E |- let rec x = fun y -> e1 in e2 evalto v

  - name: E-AppRec
    about: The body sees the closure itself, as well as the parameter.
    rule: |
      E |- e1 evalto (E2)[rec x = fun y -> e0]
      E |- e2 evalto v2
      E2, x = (E2)[rec x = fun y -> e0], y = v2 |- e0 evalto v
      --------------------------------------------------------
      E |- e1 e2 evalto v
    hints:
      - {premise: 1, say: only a function can be applied}

examples:
  - {input: let a = 1 in let f = fun x -> x + a in let a = 5 in f a, type: "6"}
  - {input: let rec pow = fun n -> if n < 1 then 1 else 2 * pow (n - 1) in pow 3, type: "8"}
  - {input: let k = true in fun x -> k, type: "(k = true)[fun x -> k]"}
  - {input: let n = 3 in n-1, type: "2"}
  - {input: 1 2, fails: E-App}
