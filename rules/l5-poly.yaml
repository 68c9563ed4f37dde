vdash: 1
name: l5-poly
title: L5 with let-polymorphism
extends: l5
scheme: (forall (X_0 ... X_n) t)

syntax:
  - sort: type scheme
    vars: [s]
    forms: |
      t
      (forall (X_0 ... X_n) t)

  - {sort: environment, maps: "x : s"}

rules:
  - name: Variable
    also: [Var, Id, Lookup]
    about: Each use of a variable takes a fresh instance of its scheme.
    rule: |
      Tenv(x) = s
      instance(s) = t
      ---------------
      Tenv |- x : t
    hints:
      - {premise: 1, when: unbound, say: a variable must be declared before it is used}

  - name: Let
    about: The body sees each name at every type that its value could have had.
    rule: |
      distinct(x_1, ..., x_n)
      Tenv |- e_i : t_i                                    for all i = 1..n
      generalize(t_i, Tenv) = s_i                          for all i = 1..n
      Tenv o {x_1 : s_1, ..., x_n : s_n} |- f_j : u_j      for all j = 1..m
      Tenv o {x_1 : s_1, ..., x_n : s_n} |- f : u
      -------------------------------------------------------------------------
      Tenv |- (let (((x_1 : t_1) e_1) ... ((x_n : t_n) e_n)) f_1 ... f_m f) : u
    hints:
      - {premise: 1, say: a let may bind each name only once}
      - {premise: 2, say: a value must have the type declared for its name}

  # Premise 4 runs over k, not i, so that it waits until all the procedures are checked.
  - name: Letrec
    also: [Rec]
    about: The procedures see each other at one type each; only the body sees them generalized.
    rule: |
      distinct(x_1, ..., x_n)
      e_i is a lambda                                      for all i = 1..n
      Tenv o {x_1 : t_1, ..., x_n : t_n} |- e_i : t_i      for all i = 1..n
      generalize(t_k, Tenv) = s_k                          for all k = 1..n
      Tenv o {x_1 : s_1, ..., x_n : s_n} |- f_j : u_j      for all j = 1..m
      Tenv o {x_1 : s_1, ..., x_n : s_n} |- f : u
      ----------------------------------------------------------------------------
      Tenv |- (letrec (((x_1 : t_1) e_1) ... ((x_n : t_n) e_n)) f_1 ... f_m f) : u
    hints:
      - {premise: 1, say: a letrec may bind each name only once}
      - {premise: 2, say: a letrec binds only lambda expressions}
      - {premise: 3, say: a procedure must have the type that its name is declared or used with}

  - name: Define
    also: [Def, Definition]
    about: A definition sees itself at one type, and later phrases see it generalized.
    rule: |
      Tenv o {x : t} |- e : t
      generalize(t, Tenv) = s
      ---------------------------------------------------
      Tenv |- (define (x : t) e) : void => Tenv o {x : s}
    hints:
      - {premise: 1, say: a definition must have the type that its name is declared or used with}

examples:
  - {input: "(let ((same (lambda (v) v))) (if (same #t) (same 1) 2))", type: number}
  - input: "(letrec ((same (lambda (v) v))) (cons (same 1) (same #t)))"
    type: (Pair number boolean)
  - input: "(L5 (define (same : (T -> T)) (lambda ((v : T)) : T v)) (same 1) (same #t))"
    type: boolean
  - {input: "(lambda (g) (let ((h g)) (cons (h 1) (h #t))))", fails: Application}
  - {input: "(letrec ((g (lambda (v) (g 1) (g #t)))) g)", fails: Application}

slips:
  - text: X
    when: mismatch
    say: "a written type variable equals only itself, until a let or a define makes it general"
