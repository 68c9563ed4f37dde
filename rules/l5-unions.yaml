# L5 with union types, as homework in Ben-Gurion University's Principles of Programming Languages
# extends it.
vdash: 1
name: l5-unions
title: L5 with union types and subtyping
extends: l5
evaluation: evaluation/l5-unions.yaml

syntax:
  - {sort: type, vars: [s], forms: (union t t)}

judgments:
  - {form: "s <: t"}
  - {form: 's \/ t = u', outputs: [u], side: true}
  - {form: "s sorts before t", side: true}

rules:
  - name: If
    also: [Conditional]
    about: The test is a boolean, and the whole has the union of the branches' types.
    rule: |
      Tenv |- e1 : boolean
      Tenv |- e2 : t2
      Tenv |- e3 : t3
      t2 \/ t3 = t
      -------------------------
      Tenv |- (if e1 e2 e3) : t
    hints:
      - {premise: 1, say: the test of an if must be a boolean}

  - name: Procedure
    also: [Proc, Lambda, Abs, Fun, Function]
    about: With the parameters assumed, the body has a subtype of the result type.
    rule: |
      distinct(x_1, ..., x_n)
      Tenv o {x_1 : t_1, ..., x_n : t_n} |- e_i : u_i    for all i = 1..m
      Tenv o {x_1 : t_1, ..., x_n : t_n} |- e : s
      s <: u
      -----------------------------------------------------------------------------------------
      Tenv |- (lambda ((x_1 : t_1) ... (x_n : t_n)) : u e_1 ... e_m e) : (t_1 * ... * t_n -> u)
    hints:
      - {premise: 1, say: each parameter needs a name of its own}
      - {premise: 4, say: the body's type must be a subtype of the declared result type}

  - name: Application
    also: [App, Apply, Call]
    about: The operator is a procedure, and each operand has a subtype of its parameter's type.
    rule: |
      Tenv |- f : (t_1 * ... * t_n -> t)
      Tenv |- e_i : s_i    for all i = 1..n
      s_i <: t_i           for all i = 1..n
      -------------------------------------
      Tenv |- (f e_1 ... e_n) : t
    hints:
      - {premise: 1, when: length, counts: operand, say: a call needs one operand for each parameter}
      - {premise: 1, say: only a procedure can be applied}
      - {premise: 3, say: an operand's type must be a subtype of its parameter's}

  - name: Let
    about: The values are checked outside the new names, and the body inside them.
    rule: |
      distinct(x_1, ..., x_n)
      Tenv |- e_i : s_i                                  for all i = 1..n
      s_i <: t_i                                         for all i = 1..n
      Tenv o {x_1 : t_1, ..., x_n : t_n} |- f_j : u_j    for all j = 1..m
      Tenv o {x_1 : t_1, ..., x_n : t_n} |- f : u
      -------------------------------------------------------------------------
      Tenv |- (let (((x_1 : t_1) e_1) ... ((x_n : t_n) e_n)) f_1 ... f_m f) : u
    hints:
      - {premise: 1, say: a let may bind each name only once}
      - {premise: 3, say: a value's type must be a subtype of the one declared for its name}

  - name: Letrec
    also: [Rec]
    about: The procedures and the body are all checked inside the new names.
    rule: |
      distinct(x_1, ..., x_n)
      e_i is a lambda                                    for all i = 1..n
      Tenv o {x_1 : t_1, ..., x_n : t_n} |- e_i : s_i    for all i = 1..n
      s_i <: t_i                                         for all i = 1..n
      Tenv o {x_1 : t_1, ..., x_n : t_n} |- f_j : u_j    for all j = 1..m
      Tenv o {x_1 : t_1, ..., x_n : t_n} |- f : u
      ----------------------------------------------------------------------------
      Tenv |- (letrec (((x_1 : t_1) e_1) ... ((x_n : t_n) e_n)) f_1 ... f_m f) : u
    hints:
      - {premise: 1, say: a letrec may bind each name only once}
      - {premise: 2, say: a letrec binds only lambda expressions}
      - {premise: 4, say: a procedure's type must be a subtype of the one that its name is declared or used with}

  - name: Define
    also: [Def, Definition]
    about: A definition may refer to itself, and binds its name for the phrases after it.
    rule: |
      Tenv o {x : t} |- e : s
      s <: t
      ---------------------------------------------------
      Tenv |- (define (x : t) e) : void => Tenv o {x : t}
    hints:
      - {premise: 2, say: a definition's type must be a subtype of the one that its name is declared or used with}

  - name: S-Refl
    about: Every type is a subtype of itself. A type that is still unknown becomes the other.
    rule: |
      ------
      t <: t

  # With `known`, these never guess that an unknown type is a union, which could go on for ever.

  - name: S-UnionLeft
    about: A union is a subtype of what both its members are subtypes of.
    rule: |
      known(s1)
      s1 <: t
      s2 <: t
      ------------------
      (union s1 s2) <: t
    hints:
      - {premise: 1, say: a type cannot contain itself}
      - {premise: 2, say: every member of a union must be a subtype of the type expected}
      - {premise: 3, say: every member of a union must be a subtype of the type expected}

  - name: S-Union1
    about: A subtype of the first member is a subtype of the union.
    rule: |
      known(t1)
      s <: t1
      ------------------
      s <: (union t1 t2)
    hints:
      - {premise: 1, say: a type cannot contain itself}
      - {premise: 2, say: the type must be a subtype of some member of the union}

  - name: S-Union2
    about: So is a subtype of the second.
    rule: |
      known(t1)
      s <: t2
      ------------------
      s <: (union t1 t2)
    hints:
      - {premise: 1, say: a type cannot contain itself}
      - {premise: 2, say: the type must be a subtype of some member of the union}

  - name: S-Procedure
    also: [S-Arrow]
    about: A subtype of a procedure accepts more and promises more.
    rule: |
      t_i <: s_i    for all i = 1..n
      s <: t
      ------------------------------------------------
      (s_1 * ... * s_n -> s) <: (t_1 * ... * t_n -> t)
    hints:
      - {premise: 1, say: a procedure must accept every operand that is expected of it}
      - {premise: 2, say: a procedure's result must be a subtype of the result expected of it}

  # A union is built flat, with no member twice, and with base types in alphabetical order. These
  # are side conditions, which trees do not show. The first rule that holds counts.

  - name: Union
    about: A type adds nothing to its supertype.
    rule: |
      s <: t
      ----------
      s \/ t = t

  - name: Union
    about: So it is the other way round.
    rule: |
      t <: s
      ----------
      s \/ t = s

  - name: Union
    about: The members of a union are added one at a time.
    rule: |
      known(s1)
      s2 \/ t = u2
      s1 \/ u2 = u
      ----------------------
      (union s1 s2) \/ t = u

  - name: Union
    about: A new member passes those that sort before it.
    rule: |
      known(t1)
      t1 sorts before s
      s \/ t2 = u
      ---------------------------------
      s \/ (union t1 t2) = (union t1 u)

  - name: Union
    about: It may come last.
    rule: |
      t sorts before s
      --------------------
      s \/ t = (union t s)

  - name: Union
    about: Otherwise it comes first.
    rule: |
      --------------------
      s \/ t = (union s t)

  - name: Order
    about: Of the base types, boolean is the first.
    rule: |
      ----------------------
      boolean sorts before t

  - name: Order
    about: Then comes literal.
    rule: |
      t != boolean
      ----------------------
      literal sorts before t

  - name: Order
    about: Then comes number.
    rule: |
      t != boolean
      t != literal
      ---------------------
      number sorts before t

  - name: Order
    about: Then comes string, before void.
    rule: |
      ------------------------
      string sorts before void

examples:
  - {input: '(if #f "s" 3)', type: (union number string)}
  - {input: '(if #t (if #f 1 #t) "ok")', type: (union boolean (union number string))}
  - {input: "(if #t (newline) (if #t 'a \"s\"))", type: (union literal (union string void))}
  - {input: '(if #t "s" (newline))', type: (union string void)}
  - {input: "(if #t (if #f 1 #t) 2)", type: (union boolean number)}
  - {input: "((lambda ((v : (union string number))) (number? v)) (if #t 1 \"s\"))", type: boolean}
  - input: |
      (L5 (define (show : (number -> (union string void)))
            (lambda ((v : (union number boolean))) (display v)))
          (let (((k : (union number number)) 1)) (show k)))
    type: (union string void)
  - {input: '(if #t "s" (if #f 1 #t))', type: (union boolean (union number string))}
  - {input: "(if #t 2 (if #f 1 #t))", type: (union boolean number)}
  - input: "(letrec (((g : (number -> (union number string))) (lambda (k) k))) (g 1))"
    type: (union number string)
  - {input: "(lambda (g) (g g))", fails: S-Union1}
  - {input: '(+ 1 (if #t 2 "s"))', fails: S-UnionLeft}
