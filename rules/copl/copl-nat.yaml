# Igarashi, Concepts of Programming Languages (プログラミング言語の基礎概念): the system Nat.
vdash: 1
name: copl-nat
title: "Nat: sums and products of Peano numerals"
suffixes: [nat]
separator: ";"
comment: "//"
block_comments: [{from: "(*", to: "*)", nests: true}]

syntax:
  - sort: natural number
    vars: [n]
    forms: |
      Z
      S(n)

judgments:
  - {form: n1 plus n2 is n3, outputs: [n3]}
  - {form: n1 times n2 is n3, outputs: [n3]}

rules:
  - name: P-Zero
    about: Adding to zero changes nothing.
    rule: |
      -------------
      Z plus n is n

  - name: P-Succ
    about: One more on the left is one more in the sum.
    rule: |
      n1 plus n2 is n
      ---------------------
      S(n1) plus n2 is S(n)
    hints:
      - {premise: 1, say: "take one S off the left operand, and one off the sum"}

  - name: T-Zero
    about: Zero times any number is zero.
    rule: |
      --------------
      Z times n is Z

  - name: T-Succ
    about: One more on the left adds the right operand once more.
    rule: |
      n1 times n2 is n3
      n2 plus n3 is n4
      --------------------
      S(n1) times n2 is n4
    hints:
      - {premise: 1, say: take one S off the left operand}
      - {premise: 2, say: "add the right operand to the smaller product, in that order"}

examples:
  - {input: S(Z) plus S(S(Z)) is S(S(S(Z)))}
  - {input: S(S(Z)) times S(S(Z)) is S(S(S(S(Z))))}
