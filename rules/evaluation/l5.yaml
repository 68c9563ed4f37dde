vdash: 1
evaluates: l5

syntax:
  - {sort: value environment, vars: [Env], maps: "x = v"}

  - sort: truth value
    vars: [tv]
    forms: |
      #t
      #f

  - sort: value
    vars: [v, w]
    forms: |
      n
      tv
      str
      #<void>
      ' dat
      (v . v)
      (closure (x_1 ... x_n) (e_0 ... e_m) Env)
      (prim x)
    shown:
      - {form: "(closure (x_1 ... x_n) (e_0 ... e_m) Env)", as: "#<procedure>"}
      - {form: "(prim x)", as: "#<procedure>"}

judgments:
  - {form: "Env |- e => v", outputs: [v]}
  - {form: "Env |- p => v with Env'", outputs: [v, Env']}
  - {form: "(x v_1 ... v_n) gives v", outputs: [v]}
  - {form: "v is the same as w", side: true}
  - {form: "v is a pair", side: true}
  - {form: "v is a list", side: true}
  - {form: "v has type t", checks_values: true}

rules:
  - name: E-Number
    about: A numeral stands for an exact number.
    rule: |
      exact(n) = n'
      --------------
      Env |- n => n'

  - name: E-Boolean
    about: True is a value already.
    rule: |
      ---------------
      Env |- #t => #t

  - name: E-Boolean
    about: False is a value already.
    rule: |
      ---------------
      Env |- #f => #f

  - name: E-String
    about: A string is a value already.
    rule: |
      -----------------
      Env |- str => str

  - name: E-Quote
    about: A quoted numeral is that number.
    rule: |
      exact(n) = n'
      ----------------------
      Env |- (quote n) => n'

  - name: E-Quote
    about: Quoted true is true.
    rule: |
      -----------------------
      Env |- (quote #t) => #t

  - name: E-Quote
    about: Quoted false is false.
    rule: |
      -----------------------
      Env |- (quote #f) => #f

  - name: E-Quote
    about: A quoted string is that string.
    rule: |
      -------------------------
      Env |- (quote str) => str

  - name: E-Quote
    about: A quoted name is a symbol.
    rule: |
      --------------------------
      Env |- (quote sym) => 'sym

  - name: E-Quote
    about: A quoted list is data, and nothing in it is evaluated.
    rule: |
      ------------------------------------------------------
      Env |- (quote (dat_1 ... dat_n)) => '(dat_1 ... dat_n)

  - name: E-Quote
    about: A quotation inside a quotation is a list of two.
    rule: |
      -----------------------------------
      Env |- (quote 'dat) => '(quote dat)

  - name: E-Variable
    about: A variable has the value that the environment gives it.
    rule: |
      Env(x) = v
      known(v)
      -------------
      Env |- x => v
    hints:
      - {premise: 1, when: unbound, say: nothing has given this name a value}

  - name: E-Primitive
    about: A primitive is a value, unless a definition hides it.
    rule: |
      primitive(x) = t
      x not in Env
      -----------------------
      Env |- x => (prim x)

  - name: E-TooEarly
    about: A name has no value until its definition has been evaluated.
    error: this name is used before its definition has a value
    rule: |
      Env(x) = v
      not known(v)
      -------------
      Env |- x => v

  - name: E-IfTrue
    about: When the test is true, only the first branch is evaluated.
    rule: |
      Env |- e1 => #t
      Env |- e2 => v
      -------------------------
      Env |- (if e1 e2 e3) => v
    hints:
      - {premise: 1, when: mismatch, say: the test is neither true nor false}

  - name: E-IfFalse
    about: When the test is false, only the second branch is evaluated.
    rule: |
      Env |- e1 => #f
      Env |- e3 => v
      -------------------------
      Env |- (if e1 e2 e3) => v
    hints:
      - {premise: 1, when: mismatch, say: the test is neither true nor false}

  - name: E-Procedure
    about: A lambda's value is a closure, which keeps the environment that it was made in.
    rule: |
      ----------------------------------------------------------------------------------------------------------
      Env |- (lambda ((x_1 : t_1) ... (x_n : t_n)) : t e_0 ... e_m) => (closure (x_1 ... x_n) (e_0 ... e_m) Env)

  - name: E-Application
    about: The body is evaluated in the closure's environment, with the parameters bound.
    rule: |
      Env |- f => (closure (x_1 ... x_n) (f_1 ... f_m e) Env')
      Env |- e_i => v_i                                     for all i = 1..n
      Env' o {x_1 = v_1, ..., x_n = v_n} |- f_j => w_j      for all j = 1..m
      Env' o {x_1 = v_1, ..., x_n = v_n} |- e => v
      ----------------------------------------------------------------------
      Env |- (f e_1 ... e_n) => v
    hints:
      - {premise: 1, when: length, counts: operand, say: a call needs one operand for each parameter}
      - {premise: 1, when: mismatch, say: only a procedure can be applied}

  - name: E-ApplyPrimitive
    about: The operands are evaluated from left to right, and the primitive gets their values.
    rule: |
      Env |- f => (prim x)
      Env |- e_i => v_i      for all i = 1..n
      (x v_1 ... v_n) gives v
      ---------------------------------------
      Env |- (f e_1 ... e_n) => v
    hints:
      - {premise: 3, when: no-rule, say: the primitive does not take these operands}

  - name: E-Let
    about: The values are found outside the new names, and the body's inside them.
    rule: |
      Env |- e_i => v_i                                    for all i = 1..n
      Env o {x_1 = v_1, ..., x_n = v_n} |- f_j => w_j      for all j = 1..m
      Env o {x_1 = v_1, ..., x_n = v_n} |- f => v
      -------------------------------------------------------------------------
      Env |- (let (((x_1 : t_1) e_1) ... ((x_n : t_n) e_n)) f_1 ... f_m f) => v

  - name: E-Letrec
    about: Each closure's environment binds the names to those very closures.
    rule: |
      Env o {x_1 = v_1, ..., x_n = v_n} |- e_i => v_i      for all i = 1..n
      Env o {x_1 = v_1, ..., x_n = v_n} |- f_j => w_j      for all j = 1..m
      Env o {x_1 = v_1, ..., x_n = v_n} |- f => v
      ----------------------------------------------------------------------------
      Env |- (letrec (((x_1 : t_1) e_1) ... ((x_n : t_n) e_n)) f_1 ... f_m f) => v

  - name: E-Define
    about: The name is bound while its own value is found, so a procedure can call itself.
    rule: |
      Env o {x = v} |- e => v
      -------------------------------------------------------
      Env |- (define (x : t) e) => #<void> with Env o {x = v}

  - name: E-Expression
    about: An expression in a program defines nothing.
    rule: |
      Env |- e => v
      ----------------------
      Env |- e => v with Env

  - name: E-Program
    about: Each phrase sees the definitions before it, and the last gives the value.
    rule: |
      Env_{i-1} |- p_i => v_i with Env_i      for all i = 1..n
      --------------------------------------------------------
      Env_0 |- (L5 p_1 ... p_n) => v_n with Env_n

  # The primitives. `and` and `or` are procedures like the rest, so both operands are evaluated.

  - name: E-Add
    about: The sum is exact.
    rule: |
      sum(n1, n2) = n
      -----------------
      (+ n1 n2) gives n

  - name: E-Subtract
    about: The second operand is taken from the first.
    rule: |
      difference(n1, n2) = n
      ----------------------
      (- n1 n2) gives n

  - name: E-Multiply
    about: The product is exact.
    rule: |
      product(n1, n2) = n
      -------------------
      (* n1 n2) gives n

  - name: E-Equal
    about: The numbers are equal.
    rule: |
      equal(n1, n2)
      ------------------
      (= n1 n2) gives #t

  - name: E-NotEqual
    about: The numbers differ.
    rule: |
      not equal(n1, n2)
      ------------------
      (= n1 n2) gives #f

  - name: E-Less
    about: The first number is the smaller.
    rule: |
      less(n1, n2)
      ------------------
      (< n1 n2) gives #t

  - name: E-NotLess
    about: The first number is not the smaller.
    rule: |
      not less(n1, n2)
      ------------------
      (< n1 n2) gives #f

  - name: E-Greater
    about: The first number is the larger.
    rule: |
      less(n2, n1)
      ------------------
      (> n1 n2) gives #t

  - name: E-NotGreater
    about: The first number is not the larger.
    rule: |
      not less(n2, n1)
      ------------------
      (> n1 n2) gives #f

  - name: E-Divide
    about: Division is exact, so it may give a fraction.
    rule: |
      quotient(n1, n2) = n
      --------------------
      (/ n1 n2) gives n

  - name: E-DivideByZero
    about: The types do not rule this out.
    error: division by zero
    rule: |
      ---------------
      (/ n 0) gives v

  - name: E-Cons
    about: A pair holds two values.
    rule: |
      ----------------------------
      (cons v1 v2) gives (v1 . v2)

  - name: E-Car
    about: This is the first part of a pair.
    rule: |
      ------------------------
      (car (v1 . v2)) gives v1

  - name: E-Cdr
    about: This is the second part of a pair.
    rule: |
      ------------------------
      (cdr (v1 . v2)) gives v2

  - name: E-Not
    about: Not true is false.
    rule: |
      -----------------
      (not #t) gives #f

  - name: E-Not
    about: Not false is true.
    rule: |
      -----------------
      (not #f) gives #t

  - name: E-And
    about: After true, the second operand decides.
    rule: |
      --------------------
      (and #t tv) gives tv

  - name: E-And
    about: False decides.
    rule: |
      --------------------
      (and #f tv) gives #f

  - name: E-Or
    about: True decides.
    rule: |
      -------------------
      (or #t tv) gives #t

  - name: E-Or
    about: After false, the second operand decides.
    rule: |
      -------------------
      (or #f tv) gives tv

  - name: E-Eq
    about: The values are the same.
    rule: |
      v is the same as w
      ------------------
      (eq? v w) gives #t

  - name: E-NotEq
    about: The values are not the same.
    rule: |
      not v is the same as w
      ----------------------
      (eq? v w) gives #f

  - name: E-StringEqual
    about: The strings are written alike.
    rule: |
      ---------------------------
      (string=? str str) gives #t

  - name: E-NotStringEqual
    about: The strings differ.
    rule: |
      str1 != str2
      -----------------------------
      (string=? str1 str2) gives #f

  - name: E-IsNumber
    about: The value is a number.
    rule: |
      --------------------
      (number? n) gives #t

  - name: E-NotNumber
    about: The value is not a number.
    rule: |
      v != n
      --------------------
      (number? v) gives #f

  - name: E-IsBoolean
    about: The value is true or false.
    rule: |
      ----------------------
      (boolean? tv) gives #t

  - name: E-NotBoolean
    about: The value is not true or false.
    rule: |
      v != tv
      ---------------------
      (boolean? v) gives #f

  - name: E-IsString
    about: The value is a string.
    rule: |
      ----------------------
      (string? str) gives #t

  - name: E-NotString
    about: The value is not a string.
    rule: |
      v != str
      --------------------
      (string? v) gives #f

  - name: E-IsSymbol
    about: The value is a symbol.
    rule: |
      -----------------------
      (symbol? 'sym) gives #t

  - name: E-NotSymbol
    about: The value is not a symbol.
    rule: |
      v != 'sym
      --------------------
      (symbol? v) gives #f

  - name: E-IsPair
    about: The value is a pair.
    rule: |
      v is a pair
      ------------------
      (pair? v) gives #t

  - name: E-NotPair
    about: The value is not a pair.
    rule: |
      not v is a pair
      ------------------
      (pair? v) gives #f

  - name: E-IsList
    about: The value is a list.
    rule: |
      v is a list
      ------------------
      (list? v) gives #t

  - name: E-NotList
    about: The value is not a list.
    rule: |
      not v is a list
      ------------------
      (list? v) gives #f

  - name: E-Display
    about: A value is written as it prints, but a string without its quotes.
    rule: |
      v != 'dat
      write(v)
      -------------------------
      (display v) gives #<void>

  - name: E-Display
    about: Data is written without its quotation mark.
    rule: |
      write(dat)
      ----------------------------
      (display 'dat) gives #<void>

  - name: E-Newline
    about: This ends a line of output.
    rule: |
      write("\n")
      -----------------------
      (newline) gives #<void>

  # Side conditions. No pair, procedure or list with elements is the same as anything.

  - name: E-Same
    about: A number is the same as itself.
    rule: |
      ------------------
      n is the same as n

  - name: E-Same
    about: So is a truth value.
    rule: |
      --------------------
      tv is the same as tv

  - name: E-Same
    about: So is a string.
    rule: |
      ----------------------
      str is the same as str

  - name: E-Same
    about: So is a symbol.
    rule: |
      ------------------------
      'sym is the same as 'sym

  - name: E-Same
    about: So is the empty list.
    rule: |
      ----------------------
      '() is the same as '()

  - name: E-Same
    about: So is the void value.
    rule: |
      ------------------------------
      #<void> is the same as #<void>

  - name: E-Pair
    about: What cons makes is a pair.
    rule: |
      -----------------
      (v . w) is a pair

  - name: E-Pair
    about: So is a quoted list that is not empty.
    rule: |
      --------------------------------
      '(dat dat_1 ... dat_n) is a pair

  - name: E-List
    about: A quoted list is a list.
    rule: |
      ----------------------------
      '(dat_1 ... dat_n) is a list

  - name: E-List
    about: So is a pair whose second part is one.
    rule: |
      w is a list
      -----------------
      (v . w) is a list

  # What the soundness search asks of a result.

  - name: V-Number
    about: A number has type number.
    rule: |
      -----------------
      n has type number

  - name: V-Boolean
    about: True and false have type boolean.
    rule: |
      -------------------
      tv has type boolean

  - name: V-String
    about: A string has type string.
    rule: |
      -------------------
      str has type string

  - name: V-Void
    about: The void value has type void.
    rule: |
      ---------------------
      #<void> has type void

  - name: V-Literal
    about: A symbol or a list can be quoted.
    rule: |
      ---------------------
      'dat has type literal

  - name: V-Literal
    about: A number can be quoted.
    rule: |
      ------------------
      n has type literal

  - name: V-Literal
    about: A truth value can be quoted.
    rule: |
      -------------------
      tv has type literal

  - name: V-Literal
    about: A string can be quoted.
    rule: |
      --------------------
      str has type literal

  - name: V-Pair
    about: Each part of a pair has its own type.
    rule: |
      v1 has type t1
      v2 has type t2
      -------------------------------
      (v1 . v2) has type (Pair t1 t2)

  - name: V-Procedure
    about: A closure has a parameter for each in its type; its body is not looked into.
    rule: |
      -------------------------------------------------------------------------
      (closure (x_1 ... x_n) (e_0 ... e_m) Env) has type (t_1 * ... * t_n -> t)

  - name: V-Primitive
    about: A primitive has its fixed type.
    rule: |
      primitive(x) = t
      ----------------------
      (prim x) has type t

examples:
  - {input: "(+ 1/2 (* 2 3))", value: "13/2"}
  - {input: "(let ((k 1)) (let ((get (lambda () k))) (let ((k 2)) (get))))", value: "1"}
  - {input: "(letrec ((down (lambda (k) (if (= k 0) k (down (- k 1)))))) (down 3))", value: "0"}
  - {input: "(cons (eq? 'a 'a) (list? '(1 2)))", value: "(#t . #t)"}
  - {input: '(L5 (define (s : string) "yes") s)', value: '"yes"'}
  - {input: "car", value: "#<procedure>"}
  - {input: "(cons (< 1 2) (< 2 2))", value: "(#t . #f)"}
  - {input: "(cons (> 2 1) (> 2 2))", value: "(#t . #f)"}
  - {input: "(/ 1 0.8)", value: "1.25"}
  - {input: "(cdr (car (cons (cons 1 2) 3)))", value: "2"}
  - {input: "(cons (not #t) (not #f))", value: "(#f . #t)"}
  - {input: "(cons (and #t #t) (and #f #t))", value: "(#t . #f)"}
  - {input: "(cons (or #t #f) (or #f #f))", value: "(#t . #f)"}
  - {input: "(cons (eq? 2 '4/2) (eq? '(1) '(1)))", value: "(#t . #f)"}
  - {input: "(cons (eq? '#t #t) (eq? '#f #t))", value: "(#t . #f)"}
  - {input: '(cons (eq? ''"a" "a") (eq? ''() ''()))', value: "(#t . #t)"}
  - {input: '(cons (string=? "a" "a") (string=? "a" "b"))', value: "(#t . #f)"}
  - {input: "(cons (number? 1) (number? 'a))", value: "(#t . #f)"}
  - {input: "(cons (boolean? #f) (boolean? 0))", value: "(#t . #f)"}
  - {input: '(cons (string? "a") (string? ''a))', value: "(#t . #f)"}
  - {input: "(cons (symbol? 'a) (symbol? '(a)))", value: "(#t . #f)"}
  - {input: "(cons (pair? (cons 1 2)) (pair? '()))", value: "(#t . #f)"}
  - {input: "(pair? ''a)", value: "#t"}
  - {input: "(cons (list? (cons 1 '())) (list? (cons 1 2)))", value: "(#t . #f)"}
  - {input: "(let () (newline) (eq? (display 1) (display 'a)))", value: "#t"}
  - {input: "(/ 1 0)", fails: E-DivideByZero}
  - {input: "(define k (+ k 1))", fails: E-TooEarly}
