# Igarashi, Concepts of Programming Languages (プログラミング言語の基礎概念): the system
# PolyTypingML4.
vdash: 1
name: copl-polytypingml4
title: "PolyTypingML4: let-polymorphism"
suffixes: [polyml4]
extends: copl-typingml4
scheme: α_0 ... α_n. τ

syntax:
  - sort: type scheme
    vars: [σ]
    forms: |
      τ
      α_0 ... α_n. τ

  - {sort: environment, maps: "x : σ"}

rules:
  - name: T-Var
    about: Each use of a variable takes an instance of its scheme.
    rule: |
      Γ(x) = σ
      instance(σ) = τ
      ---------------
      Γ |- x : τ
    hints:
      - {premise: 1, when: unbound, say: a variable must be bound before it is used}

  - name: T-Let
    about: The body sees the variable at every type that its value could have had.
    rule: |
      Γ |- e1 : τ1
      generalize(τ1, Γ) = σ
      Γ, x : σ |- e2 : τ2
      --------------------------
      Γ |- let x = e1 in e2 : τ2

  - name: T-LetRec
    about: The function sees itself at one type, and only the body sees it generalized.
    rule: |
      Γ, x : τ1 -> τ2, y : τ1 |- e1 : τ2
      generalize(τ1 -> τ2, Γ) = σ
      Γ, x : σ |- e2 : τ
      --------------------------------------
      Γ |- let rec x = fun y -> e1 in e2 : τ
    hints:
      - {premise: 1, say: the body must have the type that the recursive calls are used at}

examples:
  - {input: let id = fun x -> x in if id true then id 1 else 0, type: int}
  - input: |
      let rec count = fun l -> match l with [] -> 0 | h :: t -> 1 + count t in
      count (true :: []) + count ([] :: [])
    type: int
  - {input: "k : 'a 'b. 'a -> 'b -> 'a |- k 1 true : int"}
  - {input: fun f -> let g = f in if g true then g 1 else 0, fails: T-App}
