# L5 with lists, assignment and typed quotation, as homework in Ben-Gurion University's Principles
# of Programming Languages extends it.
vdash: 1
name: l5-lists
title: L5 with lists, set! and typed quotation
extends: l5
evaluation: evaluation/l5-lists.yaml

# Application comes back below, after the rules for lists, so that they are tried first.
remove: [Application]

syntax:
  - {sort: type, forms: (list t)}
  - {sort: expression, forms: (set! x e)}
  - {sort: datum, forms: (dat_0 ... dat_n . dat)}

judgments:
  - {form: "datum dat : t", outputs: [t], side: true}

primitives:
  - {names: ["null?"], type: ((list T) -> boolean)}

rules:
  - name: Quote
    also: [Literal, Lit]
    about: Quoted data has the type of what it holds.
    rule: |
      datum dat : t
      -----------------------
      Tenv |- (quote dat) : t

  - name: Set
    also: [Assign, Assignment]
    about: A variable keeps the type that it was declared with.
    rule: |
      Tenv(x) = t
      Tenv |- e : t
      -------------------------
      Tenv |- (set! x e) : void
    hints:
      - {premise: 1, when: unbound, say: a variable must be declared before it is assigned to}
      - {premise: 2, say: the new value must have the type of the variable}

  - name: ListCons
    about: An element before a list of its type makes a list. Any other cons makes a pair.
    rule: |
      cons not in Tenv
      Tenv |- e1 : t
      Tenv |- e2 : (list t)
      -------------------------------
      Tenv |- (cons e1 e2) : (list t)
    hints:
      - {premise: 3, say: "to make a list, the second operand must be a list of the first one's type"}

  - name: ListCar
    about: The first element of a list has the type of its elements.
    rule: |
      car not in Tenv
      Tenv |- e : (list t)
      --------------------
      Tenv |- (car e) : t
    hints:
      - {premise: 2, say: car takes a list or a pair}

  - name: ListCdr
    about: The rest of a list is a list.
    rule: |
      cdr not in Tenv
      Tenv |- e : (list t)
      --------------------------
      Tenv |- (cdr e) : (list t)
    hints:
      - {premise: 2, say: cdr takes a list or a pair}

  - name: Application
    also: [App, Apply, Call]
    about: The operator is a procedure, and each operand has the type of its parameter.
    rule: |
      Tenv |- f : (t_1 * ... * t_n -> t)
      Tenv |- e_i : t_i    for all i = 1..n
      -------------------------------------
      Tenv |- (f e_1 ... e_n) : t
    hints:
      - {premise: 1, when: length, counts: operand, say: a call needs one operand for each parameter}
      - {premise: 1, say: only a procedure can be applied}
      - {premise: 2, say: an operand must have the type of its parameter}

  # The types of data are side conditions, which trees do not show. The first rule that holds counts.

  - name: Datum
    about: A numeral is a number.
    rule: |
      ----------------
      datum n : number

  - name: Datum
    about: True is a boolean.
    rule: |
      ------------------
      datum #t : boolean

  - name: Datum
    about: False is a boolean.
    rule: |
      ------------------
      datum #f : boolean

  - name: Datum
    about: Text in double quotes is a string.
    rule: |
      ------------------
      datum str : string

  - name: Datum
    about: A symbol is a literal.
    rule: |
      -------------------
      datum sym : literal

  - name: Datum
    about: So is a quotation inside a quotation.
    rule: |
      --------------------
      datum 'dat : literal

  - name: Datum
    about: Data of one type make a list.
    rule: |
      datum dat_i : t    for all i = 1..n
      -----------------------------------
      datum (dat_1 ... dat_n) : (list t)

  - name: Datum
    about: Data of several types make pairs.
    rule: |
      datum dat : t
      datum (dat_1 ... dat_n) : u
      ----------------------------------------
      datum (dat dat_1 ... dat_n) : (Pair t u)

  - name: Datum
    about: A dot makes a pair.
    rule: |
      datum dat1 : t
      datum dat2 : u
      --------------------------------
      datum (dat1 . dat2) : (Pair t u)

  - name: Datum
    about: Each datum before the dot starts one more pair.
    rule: |
      datum dat1 : t
      datum (dat_0 ... dat_n . dat2) : u
      ------------------------------------------------
      datum (dat1 dat_0 ... dat_n . dat2) : (Pair t u)

examples:
  - {input: "'(8 . #f)", type: (Pair number boolean)}
  - {input: "((lambda ((v : (list number))) (car v)) '(4 5))", type: number}
  - {input: "(cons 3 (cdr '(4 5)))", type: (list number)}
  - {input: "(car (cons 3 #t))", type: number}
  - {input: "'(#t \"s\" 'a . b)", type: (Pair boolean (Pair string (Pair literal literal)))}
  - {input: "'(1 #t)", type: (Pair number (list boolean))}
  - input: |
      (letrec ((map (lambda (g v) (if (null? v) '() (cons (g (car v)) (map g (cdr v)))))))
        map)
    type: ((T1 -> T2) * (list T1) -> (list T2))
  - {input: "(let ((k 0)) (set! k (+ k 1)))", type: void}
  - {input: "(let ((k 0)) (set! k #t))", fails: Set}
