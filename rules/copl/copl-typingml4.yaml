# Igarashi, Concepts of Programming Languages (プログラミング言語の基礎概念): the system TypingML4.
vdash: 1
name: copl-typingml4
title: "TypingML4: simple types, with lists"
suffixes: [typingml4]
separator: ";;"
comment: "//"
block_comments: [{from: "(*", to: "*)", nests: true}]
unknowns: type variable

syntax:
  - {sort: integer, vars: [i], token: "-?[0-9]+", signed: true, samples: ["0", "1", "2", "3", "5"]}
  - {sort: variable, vars: [x, y], token: "[a-z_][A-Za-z0-9_']*", samples: [x, y, z, n, f, g]}
  - {sort: type variable, vars: [α], token: "'[a-z][A-Za-z0-9_]*", samples: ["'a", "'b", "'c"]}
  - {sort: environment, vars: [Γ], maps: "x : τ", notation: commas}

  - sort: boolean
    vars: [b]
    forms: |
      true
      false

  - sort: type
    vars: [τ]
    parentheses: true
    forms: |
      bool
      int
      α
    operators:
      - {form: τ -> τ, level: 1, assoc: right}
      - {form: τ list, level: 2}

  - sort: expression
    vars: [e]
    parentheses: true
    forms: |
      i
      b
      x
      if e then e else e
      let x = e in e
      fun x -> e
      let rec x = fun y -> e in e
      []
      match e with [] -> e | x :: y -> e
    operators:
      - {form: e < e, level: 1}
      - {form: "e :: e", level: 2, assoc: right}
      - {form: e + e, level: 3}
      - {form: e - e, level: 3}
      - {form: e * e, level: 4}
      - {form: e e, level: 9}

judgments:
  - {form: "Γ |- e : τ", outputs: [τ]}

rules:
  - name: T-Int
    about: An integer is an int.
    rule: |
      ------------
      Γ |- i : int

  - name: T-Bool
    about: True and false are bools.
    rule: |
      -------------
      Γ |- b : bool

  - name: T-If
    about: The condition is a bool, and both branches have the type of the whole.
    rule: |
      Γ |- e1 : bool
      Γ |- e2 : τ
      Γ |- e3 : τ
      ------------------------------
      Γ |- if e1 then e2 else e3 : τ
    hints:
      - {premise: 1, say: the condition must be a bool}
      - {premise: 3, say: both branches must have the same type}

  - name: T-Plus
    about: The sum of two ints is an int.
    rule: |
      Γ |- e1 : int
      Γ |- e2 : int
      ------------------
      Γ |- e1 + e2 : int
    hints:
      - {premise: 1, say: an operand of + must be an int}
      - {premise: 2, say: an operand of + must be an int}

  - name: T-Minus
    about: The difference of two ints is an int.
    rule: |
      Γ |- e1 : int
      Γ |- e2 : int
      ------------------
      Γ |- e1 - e2 : int
    hints:
      - {premise: 1, say: an operand of - must be an int}
      - {premise: 2, say: an operand of - must be an int}

  - name: T-Times
    also: [T-Mult]
    about: The product of two ints is an int.
    rule: |
      Γ |- e1 : int
      Γ |- e2 : int
      ------------------
      Γ |- e1 * e2 : int
    hints:
      - {premise: 1, say: an operand of * must be an int}
      - {premise: 2, say: an operand of * must be an int}

  - name: T-Lt
    about: Two ints can be compared.
    rule: |
      Γ |- e1 : int
      Γ |- e2 : int
      -------------------
      Γ |- e1 < e2 : bool
    hints:
      - {premise: 1, say: an operand of < must be an int}
      - {premise: 2, say: an operand of < must be an int}

  - name: T-Var
    about: A variable has the type that the environment gives it.
    rule: |
      Γ(x) = τ
      ----------
      Γ |- x : τ
    hints:
      - {premise: 1, when: unbound, say: a variable must be bound before it is used}

  - name: T-Let
    about: The body is checked with the variable at the type of its value.
    rule: |
      Γ |- e1 : τ1
      Γ, x : τ1 |- e2 : τ2
      --------------------------
      Γ |- let x = e1 in e2 : τ2

  - name: T-Fun
    also: [T-Abs]
    about: With the parameter assumed, the body gives the result type.
    rule: |
      Γ, x : τ1 |- e : τ2
      --------------------------
      Γ |- fun x -> e : τ1 -> τ2

  - name: T-App
    about: What is applied is a function, and the argument has the type of its parameter.
    rule: |
      Γ |- e1 : τ1 -> τ2
      Γ |- e2 : τ1
      ------------------
      Γ |- e1 e2 : τ2
    hints:
      - {premise: 1, say: only a function can be applied}
      - {premise: 2, say: the argument must have the type of the parameter}

  - name: T-LetRec
    about: The function's body sees the function itself.
    rule: |
      Γ, x : τ1 -> τ2, y : τ1 |- e1 : τ2
      Γ, x : τ1 -> τ2 |- e2 : τ
      --------------------------------------
      Γ |- let rec x = fun y -> e1 in e2 : τ
    hints:
      - {premise: 1, say: the body must have the type that the recursive calls are used at}

  - name: T-Nil
    about: The empty list is a list of any type.
    rule: |
      ----------------
      Γ |- [] : τ list

  - name: T-Cons
    about: The head has the type of the tail's elements.
    rule: |
      Γ |- e1 : τ
      Γ |- e2 : τ list
      ----------------------
      Γ |- e1 :: e2 : τ list
    hints:
      - {premise: 2, say: the tail must be a list of the head's type}

  - name: T-Match
    about: A list is taken apart, and both cases have the type of the whole.
    rule: |
      Γ |- e1 : τ' list
      Γ |- e2 : τ
      Γ, x : τ', y : τ' list |- e3 : τ
      ----------------------------------------------
      Γ |- match e1 with [] -> e2 | x :: y -> e3 : τ
    hints:
      - {premise: 1, say: only a list can be matched}
      - {premise: 3, say: both cases must have the same type}

examples:
  - {input: fun f -> f 0 + f 1 * 2, type: (int -> int) -> int}
  - {input: let b = 1 - 2 < 0 in if b then true else b, type: bool}
  - input: "let rec sum = fun l -> match l with [] -> 0 | h :: t -> h + sum t in sum (1 :: 2 :: [])"
    type: int
  - {input: "|- fun x -> x : bool list -> bool list"}
  - {input: "1 :: true :: []", fails: T-Cons}
  - {input: let id = fun x -> x in if id true then id 1 else 0, fails: T-App}
