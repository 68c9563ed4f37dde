# Igarashi, Concepts of Programming Languages (プログラミング言語の基礎概念): the system EvalML1.
vdash: 1
name: copl-evalml1
title: "EvalML1: integers and booleans"
suffixes: [evalml1]
separator: ";;"
comment: "//"
block_comments: [{from: "(*", to: "*)", nests: true}]

syntax:
  - {sort: integer, vars: [i], token: "-?[0-9]+", signed: true, samples: ["0", "1", "2", "3", "5"]}

  - sort: boolean
    vars: [b]
    forms: |
      true
      false

  - sort: value
    vars: [v]
    forms: |
      i
      b

  - sort: expression
    vars: [e]
    parentheses: true
    forms: |
      i
      b
      if e then e else e
    operators:
      - {form: e < e, level: 1}
      - {form: e + e, level: 3}
      - {form: e - e, level: 3}
      - {form: e * e, level: 4}

judgments:
  - {form: e evalto v, outputs: [v]}
  - {form: i1 plus i2 is i3, outputs: [i3]}
  - {form: i1 minus i2 is i3, outputs: [i3]}
  - {form: i1 times i2 is i3, outputs: [i3]}
  - form: i1 less than i2 is b3
    outputs: [b3]
    sugar:
      - {form: i1 is less than i2, means: i1 less than i2 is true}
      - {form: i1 is not less than i2, means: i1 less than i2 is false}

rules:
  - name: E-Int
    about: An integer is a value already.
    rule: |
      ----------
      i evalto i

  - name: E-Bool
    about: So is a boolean.
    rule: |
      ----------
      b evalto b

  - name: E-IfT
    about: When the condition is true, only the first branch is evaluated.
    rule: |
      e1 evalto true
      e2 evalto v
      ------------------------------
      if e1 then e2 else e3 evalto v
    hints:
      - {premise: 1, say: the condition must be a boolean}

  - name: E-IfF
    about: When the condition is false, only the second branch is evaluated.
    rule: |
      e1 evalto false
      e3 evalto v
      ------------------------------
      if e1 then e2 else e3 evalto v
    hints:
      - {premise: 1, say: the condition must be a boolean}

  - name: E-Plus
    about: Both operands are evaluated, and added.
    rule: |
      e1 evalto i1
      e2 evalto i2
      i1 plus i2 is i3
      -----------------
      e1 + e2 evalto i3
    hints:
      - {premise: 1, say: an operand of + must be an integer}
      - {premise: 2, say: an operand of + must be an integer}

  - name: E-Minus
    about: Both operands are evaluated, and the second is taken from the first.
    rule: |
      e1 evalto i1
      e2 evalto i2
      i1 minus i2 is i3
      -----------------
      e1 - e2 evalto i3
    hints:
      - {premise: 1, say: an operand of - must be an integer}
      - {premise: 2, say: an operand of - must be an integer}

  - name: E-Times
    also: [E-Mult]
    about: Both operands are evaluated, and multiplied.
    rule: |
      e1 evalto i1
      e2 evalto i2
      i1 times i2 is i3
      -----------------
      e1 * e2 evalto i3
    hints:
      - {premise: 1, say: an operand of * must be an integer}
      - {premise: 2, say: an operand of * must be an integer}

  - name: E-Lt
    about: Both operands are evaluated, and compared.
    rule: |
      e1 evalto i1
      e2 evalto i2
      i1 less than i2 is b3
      ---------------------
      e1 < e2 evalto b3
    hints:
      - {premise: 1, say: an operand of < must be an integer}
      - {premise: 2, say: an operand of < must be an integer}

  - name: B-Plus
    about: The sum is that of arithmetic.
    rule: |
      sum(i1, i2) = i3
      ----------------
      i1 plus i2 is i3

  - name: B-Minus
    about: So is the difference.
    rule: |
      difference(i1, i2) = i3
      -----------------------
      i1 minus i2 is i3

  - name: B-Times
    also: [B-Mult]
    about: So is the product.
    rule: |
      product(i1, i2) = i3
      --------------------
      i1 times i2 is i3

  - name: B-Lt
    about: The first integer is the smaller.
    rule: |
      less(i1, i2)
      -----------------------
      i1 less than i2 is true

  - name: B-Lt
    about: The first integer is not the smaller.
    rule: |
      not less(i1, i2)
      ------------------------
      i1 less than i2 is false

examples:
  - {input: 3 is less than 4 ;; 4 is not less than 3}
  - {input: 2 + 3 * 4 - 20, type: "-6"}
  - {input: if 1 < 2 then 10 else true, type: "10"}
  - {input: if -1 < -2 then 10 else true, type: "true"}
  - {input: 1 + true, fails: E-Plus}
