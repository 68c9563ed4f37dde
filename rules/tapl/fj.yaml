# Pierce, Types and Programming Languages, chapter 19: figures 19-1 to 19-4. The calculus is by
# Igarashi, Pierce and Wadler.
vdash: 1
name: fj
title: Featherweight Java
suffixes: [fj]
separator: ";"
comment: "//"
block_comments: [{from: "/*", to: "*/"}]

syntax:
  - {sort: class name, vars: [C, D, E], token: "[A-Z][A-Za-z0-9_]*", samples: [Object]}
  - {sort: variable, vars: [x], token: "[a-z][A-Za-z0-9_]*", samples: [x, y, z]}
  - {sort: field name, vars: [f, g], token: "[a-z][A-Za-z0-9_]*", samples: [fst, snd]}
  - {sort: method name, vars: [m], token: "[a-z][A-Za-z0-9_]*", samples: [get, set]}

  - {sort: program, vars: [P], forms: CL_0 ... CL_n}

  - sort: class declaration
    vars: [CL]
    forms: "class C extends C { C_1 f_1; ... C_n f_n; K M_1 ... M_k }"

  - sort: constructor
    vars: [K]
    forms: "C(C_1 f_1, ..., C_n f_n) { super(g_1, ..., g_k); this.f_1 = g_1; ... this.f_j = g_j; }"

  - sort: method
    vars: [M]
    forms: "C m(C_1 x_1, ..., C_n x_n) { return t; }"
    binders:
      - {form: "C m(C_1 x_1, ..., C_n x_n) { return t; }", binds: x_1, in: t}

  - sort: term
    vars: [t, u]
    parentheses: true
    forms: |
      x
      new C(t_1, ..., t_n)
    operators:
      - {form: (C) t, level: 1}
      - {form: t.f, level: 2}
      - {form: "t.m(t_1, ..., t_n)", level: 2}

  - {sort: value, vars: [v, w], within: term, forms: "new C(v_1, ..., v_n)"}

  - sort: field list
    vars: [fs]
    forms: C_1 f_1, ..., C_n f_n
    empty:
      - {form: "C_1 f_1, ..., C_n f_n", as: •}

  - {sort: method type, vars: [mt], forms: "(C_1, ..., C_n) → C"}
  - {sort: method body, vars: [mb], forms: "((x_1, ..., x_n), t)"}
  - {sort: context, vars: [Γ], maps: ["x:C"], notation: commas}
  - {sort: class table, vars: [CT], maps: "C = CL", implicit: true}

substitutions:
  - {form: "[x_1 ↦ u_1, ..., x_n ↦ u_n] t", replaces: x_1, by: u_1}

judgments:
  - {form: "Γ ⊢ t : C", outputs: [C]}
  - {form: "C <: D"}
  - {form: "t ⟶ t'", outputs: [t'], final: v, preserves: "C <: D"}
  - {form: "M OK in C"}
  - {form: "CT ⊢ C OK"}
  - {form: "CT ⊢ P ⊣ CT'", outputs: [CT']}
  - {form: "C extends D", outputs: [D], side: true}
  - {form: "fields(C) = fs", outputs: [fs], side: true}
  - {form: "mtype(m, C) = mt", outputs: [mt], side: true}
  - {form: "mbody(m, C) = mb", outputs: [mb], side: true}
  - {form: "override(m, D, mt)", side: true}
  - {form: "name(M) = m", outputs: [m], side: true}
  - {form: "name(CL) = C", outputs: [C], side: true}
  - {form: "CT ⊢ C reaches Object past (D_1, ..., D_n)", side: true}

rules:
  - name: T-Var
    about: A variable has the class that the context assumes for it.
    rule: |
      x:C ∈ Γ
      ---------
      Γ ⊢ x : C
    hints:
      - {premise: 1, say: "a variable must be a parameter of its method, or this"}

  - name: T-Field
    about: A field has the class that it is declared with.
    rule: |
      Γ ⊢ t0 : C0
      fields(C0) = C_1 f_1, ..., C_n f_n
      f = f_j    for some j = 1..n
      ----------------------------------
      Γ ⊢ t0.f : C_j
    hints:
      - {premise: 3, say: the class must have this field}

  - name: T-Invk
    about: Each argument's class is a subclass of its parameter's.
    rule: |
      Γ ⊢ t0 : C0
      mtype(m, C0) = (D_1, ..., D_n) → C
      Γ ⊢ t_i : C_i    for all i = 1..n
      C_i <: D_i       for all i = 1..n
      ----------------------------------
      Γ ⊢ t0.m(t_1, ..., t_n) : C
    hints:
      - {premise: 2, when: length, counts: argument, say: a call needs one argument for each parameter}
      - {premise: 2, say: the class must have this method}
      - {premise: 4, say: an argument's class must be a subclass of its parameter's}

  - name: T-New
    about: There is an argument for each field, the inherited ones first.
    rule: |
      fields(C) = D_1 f_1, ..., D_n f_n
      Γ ⊢ t_i : C_i    for all i = 1..n
      C_i <: D_i       for all i = 1..n
      ---------------------------------
      Γ ⊢ new C(t_1, ..., t_n) : C
    hints:
      - {premise: 1, when: length, counts: argument, say: a constructor needs one argument for each field}
      - {premise: 1, say: the class must be declared}
      - {premise: 3, say: an argument's class must be a subclass of its field's}

  - name: T-UCast
    about: An upcast always succeeds.
    rule: |
      Γ ⊢ t0 : D
      D <: C
      --------------
      Γ ⊢ (C) t0 : C

  - name: T-DCast
    about: A downcast is checked when it runs.
    rule: |
      Γ ⊢ t0 : D
      C <: D
      C ≠ D
      --------------
      Γ ⊢ (C) t0 : C

  - name: T-SCast
    about: A stupid cast must fail. Java refuses it, but a downcast can step to one.
    rule: |
      Γ ⊢ t0 : D
      fields(C) = fs
      not C <: D
      not D <: C
      --------------
      Γ ⊢ (C) t0 : C
    hints:
      - {premise: 2, say: the class must be declared}

  - name: S-Refl
    about: Every class is a subclass of itself.
    rule: |
      ------
      C <: C

  - name: S-Super
    also: [S-Trans, S-Extends]
    about: A class is a subclass of all that its superclass is a subclass of.
    rule: |
      C extends D
      D <: E
      -----------
      C <: E
    hints:
      - {premise: 1, say: the class is not a subclass of the one needed}

  - name: E-ProjNew
    about: A field is the argument that the object was made with.
    rule: |
      fields(C) = C_1 f_1, ..., C_n f_n
      f = f_j    for some j = 1..n
      ---------------------------------
      new C(v_1, ..., v_n).f ⟶ v_j

  - name: E-InvkNew
    about: The arguments and the receiver take the places of the parameters and of this.
    rule: |
      mbody(m, C) = ((x_1, ..., x_k), t0)
      ----------------------------------------------------------------------------------------------
      new C(v_1, ..., v_n).m(w_1, ..., w_k) ⟶ [x_1 ↦ w_1, ..., x_k ↦ w_k, this ↦ new C(v_1, ..., v_n)] t0

  - name: E-CastNew
    about: A cast to a superclass of the object's own class is dropped.
    rule: |
      C <: D
      -----------------------------------------------
      (D) new C(v_1, ..., v_n) ⟶ new C(v_1, ..., v_n)

  - name: E-BadCast
    about: Any other cast fails. In the book it is stuck, which the types do not rule out.
    error: the object's class is not a subclass of the one that it is cast to
    rule: |
      not C <: D
      -----------------------------------------------
      (D) new C(v_1, ..., v_n) ⟶ new C(v_1, ..., v_n)

  - name: E-Field
    about: The object is evaluated first.
    rule: |
      t0 ⟶ t0'
      ------------
      t0.f ⟶ t0'.f

  - name: E-Invk-Recv
    about: The receiver is evaluated first.
    rule: |
      t0 ⟶ t0'
      ------------------------------------------
      t0.m(t_1, ..., t_n) ⟶ t0'.m(t_1, ..., t_n)

  - name: E-Invk-Arg
    about: Then the arguments are evaluated, from left to right.
    rule: |
      t ⟶ t'
      ------------------------------------------------------------------------------
      v0.m(v_1, ..., v_k, t, t_1, ..., t_n) ⟶ v0.m(v_1, ..., v_k, t', t_1, ..., t_n)

  - name: E-New-Arg
    about: A constructor's arguments are evaluated from left to right.
    rule: |
      t ⟶ t'
      --------------------------------------------------------------------------------
      new C(v_1, ..., v_k, t, t_1, ..., t_n) ⟶ new C(v_1, ..., v_k, t', t_1, ..., t_n)

  - name: E-Cast
    about: What is cast is evaluated first.
    rule: |
      t0 ⟶ t0'
      ----------------
      (C) t0 ⟶ (C) t0'

  - name: T-Method
    also: [M-OK]
    about: The body's class is a subclass of the declared result, and an override keeps its type.
    rule: |
      distinct(this, x_1, ..., x_n)
      fields(C_i) = fs_i    for all i = 1..n
      x_1:C_1, ..., x_n:C_n, this:C ⊢ t0 : E0
      E0 <: C0
      C extends D
      override(m, D, (C_1, ..., C_n) → C0)
      --------------------------------------------------
      C0 m(C_1 x_1, ..., C_n x_n) { return t0; } OK in C
    hints:
      - {premise: 1, say: each parameter needs a name of its own}
      - {premise: 2, say: a parameter's class must be declared}
      - {premise: 4, say: the body's class must be a subclass of the declared result}
      - {premise: 6, say: an overriding method must keep the type that the superclass gives it}

  - name: T-Class
    also: [C-OK]
    about: The constructor passes the inherited fields up and sets the rest, and each method is OK.
    rule: |
      CT(C) = class C extends D { C_1 f_1; ... C_n f_n; K M_1 ... M_k }
      fields(D) = D_1 g_1, ..., D_j g_j
      fields(C_i) = fs_i    for all i = 1..n
      distinct(g_1, ..., g_j, f_1, ..., f_n)
      K = C(D_1 g_1, ..., D_j g_j, C_1 f_1, ..., C_n f_n) { super(g_1, ..., g_j); this.f_1 = f_1; ... this.f_n = f_n; }
      name(M_h) = m_h       for all h = 1..k
      distinct(m_1, ..., m_k)
      M_h OK in C           for all h = 1..k
      ----------------------------------------------------------------------------------------------
      CT ⊢ C OK
    hints:
      - {premise: 3, say: a field's class must be declared}
      - {premise: 4, say: "a field needs a name of its own, unlike any that is inherited"}
      - {premise: 5, say: "the constructor must take all the fields, pass the inherited ones to super, and set the rest"}
      - {premise: 7, say: each method of a class needs a name of its own}

  - name: T-Program
    about: Classes that are declared together may refer to each other, and later phrases see them.
    rule: |
      name(CL_i) = C_i                                                   for all i = 1..n
      C_i not in CT                                                      for all i = 1..n
      distinct(Object, C_1, ..., C_n)
      CT o {C_1 = CL_1, ..., C_n = CL_n} ⊢ C_j reaches Object past ()    for all j = 1..n
      CT o {C_1 = CL_1, ..., C_n = CL_n} ⊢ C_k OK                        for all k = 1..n
      -----------------------------------------------------------------------------------
      CT ⊢ CL_1 ... CL_n ⊣ CT o {C_1 = CL_1, ..., C_n = CL_n}
    hints:
      - {premise: 2, say: a class may be declared only once}
      - {premise: 3, say: a class may be declared only once}
      - {premise: 4, say: "a chain of superclasses must be declared, and end in Object"}

  # The auxiliary definitions are side conditions, which trees do not show.

  - name: Extends
    about: The class table gives each class but Object a superclass.
    rule: |
      CT(C) = class C extends D { C_1 f_1; ... C_n f_n; K M_1 ... M_k }
      -----------------------------------------------------------------
      C extends D

  - name: Fields
    about: Object has no fields.
    rule: |
      ------------------
      fields(Object) = •

  - name: Fields
    about: A class has the fields of its superclass, and then its own.
    rule: |
      CT(C) = class C extends D { C_1 f_1; ... C_n f_n; K M_1 ... M_k }
      fields(D) = D_1 g_1, ..., D_j g_j
      -----------------------------------------------------------------
      fields(C) = D_1 g_1, ..., D_j g_j, C_1 f_1, ..., C_n f_n

  - name: MType
    about: A method that the class declares has the type written there.
    rule: |
      CT(C) = class C extends D { C_1 f_1; ... C_n f_n; K M_1 ... M_k }
      M_j = E m(E_1 x_1, ..., E_h x_h) { return t; }    for some j = 1..k
      -------------------------------------------------------------------
      mtype(m, C) = (E_1, ..., E_h) → E

  - name: MType
    about: Any other is inherited.
    rule: |
      C extends D
      mtype(m, D) = mt
      ----------------
      mtype(m, C) = mt

  - name: MBody
    about: A method that the class declares has the body written there.
    rule: |
      CT(C) = class C extends D { C_1 f_1; ... C_n f_n; K M_1 ... M_k }
      M_j = E m(E_1 x_1, ..., E_h x_h) { return t; }    for some j = 1..k
      -------------------------------------------------------------------
      mbody(m, C) = ((x_1, ..., x_h), t)

  - name: MBody
    about: Any other is inherited.
    rule: |
      C extends D
      mbody(m, D) = mb
      ----------------
      mbody(m, C) = mb

  - name: Override
    about: A method may override one of exactly its type.
    rule: |
      mtype(m, D) = mt
      ------------------
      override(m, D, mt)

  - name: Override
    about: A new method may have any type.
    rule: |
      not mtype(m, D) = mt'
      ---------------------
      override(m, D, mt)

  - name: Name
    about: This is a method's name.
    rule: |
      --------------------------------------------------
      name(C m(C_1 x_1, ..., C_n x_n) { return t; }) = m

  - name: Name
    about: This is a class's name.
    rule: |
      -------------------------------------------------------------------
      name(class C extends D { C_1 f_1; ... C_n f_n; K M_1 ... M_k }) = C

  - name: Acyclic
    about: A chain of superclasses ends in Object.
    rule: |
      -----------------------------------------------
      CT ⊢ Object reaches Object past (D_1, ..., D_n)

  - name: Acyclic
    about: It meets no class twice on the way.
    rule: |
      distinct(C, D_1, ..., D_j)
      C extends D
      CT ⊢ D reaches Object past (C, D_1, ..., D_j)
      ---------------------------------------------
      CT ⊢ C reaches Object past (D_1, ..., D_j)

slips:
  - {text: "class C {", say: "every class names its superclass, as in  class A extends Object"}

examples:
  - input: |
      class A extends Object { A() { super(); } }
      class Box extends Object {
        Object item;
        Box(Object item) { super(); this.item = item; }
        Box put(Object x) { return new Box(x); }
        Object get() { return this.item; }
      }
      class Twin extends Box {
        Object copy;
        Twin(Object item, Object copy) { super(item); this.copy = copy; }
        Object get() { return this.copy; }
      }
      new Twin(new A(), new A()).put(new A()).get();
      (A) ((Box) new Twin(new Object(), (Object) new A())).put((Object) new A()).put(new A()).item;
    type: A
    value: new A()
  - input: |
      class A extends Object { A() { super(); } }
      (A) (Object) new Object();
    fails: E-BadCast
  - input: |
      class A extends Object { A() { super(); } }
      class B extends Object { B() { super(); } }
      (A) new B();
    type: A
  - {input: "class A extends A { A() { super(); } }", fails: T-Program}
  - {input: "class A extends Object { Object f; A() { super(); } }", fails: T-Class}
  - {input: "new Object().size", fails: T-Field}
