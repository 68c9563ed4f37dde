vdash: 1
evaluates: l5-lists

# With set!, a name stands for a cell, and each step passes a store of cells along. The primitives
# are those of l5.
remove: ["Env |- e => v", "Env |- p => v with Env'"]

syntax:
  - {sort: location, vars: [ℓ], token: "ℓ[0-9]+"}
  - {sort: value environment, maps: "x = ℓ"}
  - {sort: store, vars: [S], maps: "ℓ = v"}

judgments:
  - {form: "Env | S |- e => v | S'", outputs: [v, S']}
  - {form: "Env | S |- p => v | S' with Env'", outputs: [v, S', Env']}
  - {form: "dat stands for v", outputs: [v], side: true}

rules:
  - name: E-Number
    about: A numeral stands for an exact number.
    rule: |
      exact(n) = n'
      ----------------------
      Env | S |- n => n' | S

  - name: E-Boolean
    about: True is a value already.
    rule: |
      -----------------------
      Env | S |- #t => #t | S

  - name: E-Boolean
    about: False is a value already.
    rule: |
      -----------------------
      Env | S |- #f => #f | S

  - name: E-String
    about: A string is a value already.
    rule: |
      -------------------------
      Env | S |- str => str | S

  - name: E-Quote
    about: Nothing in quoted data is evaluated.
    rule: |
      dat stands for v
      -------------------------------
      Env | S |- (quote dat) => v | S

  - name: E-Variable
    about: A variable has the value in its cell.
    rule: |
      Env(x) = ℓ
      S(ℓ) = v
      ---------------------
      Env | S |- x => v | S
    hints:
      - {premise: 1, when: unbound, say: nothing has given this name a value}

  - name: E-Primitive
    about: A primitive is a value, unless a definition hides it.
    rule: |
      primitive(x) = t
      x not in Env
      ----------------------------
      Env | S |- x => (prim x) | S

  - name: E-TooEarly
    about: A cell is empty until its definition has been evaluated.
    error: this name is used before its definition has a value
    rule: |
      Env(x) = ℓ
      ℓ not in S
      ---------------------
      Env | S |- x => v | S

  - name: E-Set
    about: The variable's cell gets the new value.
    rule: |
      Env(x) = ℓ
      Env | S |- e => v | S'
      -----------------------------------------------
      Env | S |- (set! x e) => #<void> | S' o {ℓ = v}
    hints:
      - {premise: 1, when: unbound, say: nothing has given this name a value}

  - name: E-IfTrue
    about: When the test is true, only the first branch is evaluated.
    rule: |
      Env | S |- e1 => #t | S1
      Env | S1 |- e2 => v | S'
      ----------------------------------
      Env | S |- (if e1 e2 e3) => v | S'
    hints:
      - {premise: 1, when: mismatch, say: the test is neither true nor false}

  - name: E-IfFalse
    about: When the test is false, only the second branch is evaluated.
    rule: |
      Env | S |- e1 => #f | S1
      Env | S1 |- e3 => v | S'
      ----------------------------------
      Env | S |- (if e1 e2 e3) => v | S'
    hints:
      - {premise: 1, when: mismatch, say: the test is neither true nor false}

  - name: E-Procedure
    about: A lambda's value is a closure, which keeps the environment that it was made in.
    rule: |
      ----------------------------------------------------------------------------------------------
      Env | S |- (lambda ((x_1 : t_1) ... (x_n : t_n)) : t e_0 ... e_m) => (closure (x_1 ... x_n) (e_0 ... e_m) Env) | S

  - name: E-Application
    about: The body is evaluated in the closure's environment, with a new cell for each parameter.
    rule: |
      Env | S |- f => (closure (x_1 ... x_n) (f_1 ... f_m) Env') | S_0
      Env | S_{i-1} |- e_i => v_i | S_i                                     for all i = 1..n
      fresh(ℓ_k)                                                            for all k = 1..n
      S'_0 = S_n o {ℓ_1 = v_1, ..., ℓ_n = v_n}
      Env' o {x_1 = ℓ_1, ..., x_n = ℓ_n} | S'_{j-1} |- f_j => w_j | S'_j    for all j = 1..m
      --------------------------------------------------------------------------------------
      Env | S |- (f e_1 ... e_n) => w_m | S'_m
    hints:
      - {premise: 1, when: length, counts: operand, say: a call needs one operand for each parameter}
      - {premise: 1, when: mismatch, say: only a procedure can be applied}

  - name: E-ApplyPrimitive
    about: The operands are evaluated from left to right, and the primitive gets their values.
    rule: |
      Env | S |- f => (prim x) | S_0
      Env | S_{i-1} |- e_i => v_i | S_i    for all i = 1..n
      (x v_1 ... v_n) gives v
      -----------------------------------------------------
      Env | S |- (f e_1 ... e_n) => v | S_n
    hints:
      - {premise: 3, when: no-rule, say: the primitive does not take these operands}

  - name: E-Let
    about: The values are found outside the new names, and the body's inside them.
    rule: |
      Env | S_{i-1} |- e_i => v_i | S_i                                    for all i = 1..n
      fresh(ℓ_k)                                                           for all k = 1..n
      S'_0 = S_n o {ℓ_1 = v_1, ..., ℓ_n = v_n}
      Env o {x_1 = ℓ_1, ..., x_n = ℓ_n} | S'_{j-1} |- f_j => w_j | S'_j    for all j = 1..m
      --------------------------------------------------------------------------------------
      Env | S_0 |- (let (((x_1 : t_1) e_1) ... ((x_n : t_n) e_n)) f_1 ... f_m) => w_m | S'_m

  - name: E-Letrec
    about: The cells are made first, so each closure's environment has them all.
    rule: |
      fresh(ℓ_k)                                                           for all k = 1..n
      Env o {x_1 = ℓ_1, ..., x_n = ℓ_n} | S_{i-1} |- e_i => v_i | S_i      for all i = 1..n
      S'_0 = S_n o {ℓ_1 = v_1, ..., ℓ_n = v_n}
      Env o {x_1 = ℓ_1, ..., x_n = ℓ_n} | S'_{j-1} |- f_j => w_j | S'_j    for all j = 1..m
      -----------------------------------------------------------------------------------------
      Env | S_0 |- (letrec (((x_1 : t_1) e_1) ... ((x_n : t_n) e_n)) f_1 ... f_m) => w_m | S'_m

  - name: E-Define
    about: The name has its cell while its own value is found, so a procedure can call itself.
    rule: |
      fresh(ℓ)
      Env o {x = ℓ} | S |- e => v | S'
      --------------------------------------------------------------------------
      Env | S |- (define (x : t) e) => #<void> | S' o {ℓ = v} with Env o {x = ℓ}

  - name: E-Expression
    about: An expression in a program defines nothing.
    rule: |
      Env | S |- e => v | S'
      -------------------------------
      Env | S |- e => v | S' with Env

  - name: E-Program
    about: Each phrase sees the definitions before it, and the last gives the value.
    rule: |
      Env_{i-1} | S_{i-1} |- p_i => v_i | S_i with Env_i    for all i = 1..n
      ----------------------------------------------------------------------
      Env_0 | S_0 |- (L5 p_1 ... p_n) => v_n | S_n with Env_n

  # The primitives on quoted lists.

  - name: E-ListCar
    about: This is the first element of a list.
    rule: |
      dat stands for v
      ------------------------------------
      (car '(dat dat_1 ... dat_n)) gives v

  - name: E-ListCdr
    about: This is the rest of a list.
    rule: |
      -----------------------------------------------------
      (cdr '(dat dat_1 ... dat_n)) gives '(dat_1 ... dat_n)

  - name: E-CarOfEmpty
    about: The types do not rule this out.
    error: the empty list has no first element
    rule: |
      -----------------
      (car '()) gives v

  - name: E-CdrOfEmpty
    about: Nor this.
    error: the empty list has no rest
    rule: |
      -----------------
      (cdr '()) gives v

  - name: E-IsNull
    about: The list is empty.
    rule: |
      --------------------
      (null? '()) gives #t

  - name: E-NotNull
    about: The list is not empty.
    rule: |
      v is a pair
      ------------------
      (null? v) gives #f

  # Side conditions.

  - name: E-Datum
    about: A quoted numeral is that number.
    rule: |
      exact(n) = n'
      ---------------
      n stands for n'

  - name: E-Datum
    about: Quoted true is true.
    rule: |
      ----------------
      #t stands for #t

  - name: E-Datum
    about: Quoted false is false.
    rule: |
      ----------------
      #f stands for #f

  - name: E-Datum
    about: A quoted string is that string.
    rule: |
      ------------------
      str stands for str

  - name: E-Datum
    about: A quoted name is a symbol.
    rule: |
      -------------------
      sym stands for 'sym

  - name: E-Datum
    about: A quoted list stays as it is.
    rule: |
      -----------------------------------------------
      (dat_1 ... dat_n) stands for '(dat_1 ... dat_n)

  - name: E-Datum
    about: A quotation inside a quotation is a list of two.
    rule: |
      ----------------------------
      'dat stands for '(quote dat)

  - name: E-Datum
    about: A dot makes a pair.
    rule: |
      dat1 stands for v
      dat2 stands for w
      --------------------------------
      (dat1 . dat2) stands for (v . w)

  - name: E-Datum
    about: Each datum before the dot starts one more pair.
    rule: |
      dat1 stands for v
      (dat_0 ... dat_n . dat2) stands for w
      ------------------------------------------------
      (dat1 dat_0 ... dat_n . dat2) stands for (v . w)

  # What the soundness search asks of a result.

  - name: V-List
    about: The empty list is a list of anything.
    rule: |
      ---------------------
      '() has type (list t)

  - name: V-List
    about: Any other has an element, and then a list.
    rule: |
      v has type (Pair t (list t))
      ----------------------------
      v has type (list t)

  - name: V-QuotedPair
    about: A quoted list is a pair of its first element and the rest.
    rule: |
      dat stands for v
      v has type t1
      '(dat_1 ... dat_n) has type t2
      --------------------------------------------
      '(dat dat_1 ... dat_n) has type (Pair t1 t2)

examples:
  - {input: "((lambda ((v : (list number))) (car (cdr v))) '(4 5))", value: "5"}
  - {input: "'(#t #f \"s\" 'a . b)", value: "(#t . (#f . (\"s\" . ('(quote a) . 'b))))"}
  - {input: "(L5 (define k 1) (define bump (lambda () (set! k (+ k 1)))) (bump) (bump) k)", value: "3"}
  - input: |
      (letrec ((size (lambda (v) (if (null? v) 0 (+ 1 (size (cdr v)))))))
        (let ((v (cons 1 '(2 3)))) (size v)))
    value: "3"
  - {input: '(if #t (if #f "a" "b") "c")', value: '"b"'}
  - {input: "(car '())", fails: E-CarOfEmpty}
  - {input: "(cdr '())", fails: E-CdrOfEmpty}
  - {input: "(define k (+ k 1))", fails: E-TooEarly}
