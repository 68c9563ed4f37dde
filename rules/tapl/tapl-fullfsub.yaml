# Pierce, Types and Programming Languages, chapters 26 and 28: kernel F<: (figure 26-1) with
# bounded existentials (26-3), by the algorithmic rules of figures 28-1 to 28-3.
vdash: 1
name: tapl-fullfsub
title: Bounded quantification (kernel F<:)
suffixes: [fullfsub]
extends: parts/packages.yaml

remove: [T-Var, T-Abs, T-App, T-If, T-Rcd, T-Proj]

spellings:
  - {of: ∀, also: [All]}
  - {of: ∃, also: [Some]}

syntax:
  - sort: term
    forms: "λX<:T. t"
    binders:
      - {form: "λX<:T. t", binds: X, in: t}
    sugar:
      - {form: λX. t, means: "λX<:Top. t", preferred: true}

  - {sort: value, forms: "λX<:T. t"}

  - sort: type
    forms: |
      Top
      ∀X<:S. T
      {∃X<:S, T}
    binders:
      - {form: "∀X<:S. T", binds: X, in: T}
      - {form: "{∃X<:S, T}", binds: X, in: T}
    sugar:
      - {form: ∀X. T, means: "∀X<:Top. T", preferred: true}
      - {form: "{∃X, T}", means: "{∃X<:Top, T}", preferred: true}

  - {sort: context, maps: ["X<:T"]}

  - sort: declaration
    forms: "X <: T"
    sugar:
      - {form: X, means: "X <: Top"}

judgments:
  - {form: "Γ ⊢ S <: T"}
  - {form: "Γ ⊢ S ⇑ T", outputs: [T], side: true}
  - {form: "Γ ⊢ S ∨ T = U", outputs: [U], side: true}
  - {form: "Γ ⊢ S ∧ T = U", outputs: [U], side: true}
  - {form: "Γ ⊢ S and T join in U", outputs: [U], side: true}
  - {form: "Γ ⊢ S and T meet in U", outputs: [U], side: true}
  - {form: "T has l:S", outputs: [S], side: true}
  - {form: "T with l:S = U", outputs: [U], side: true}
  - {form: "t ⟶ t'", outputs: [t'], final: v, preserves: "Γ ⊢ S <: T"}

rules:
  - name: E-TAppTAbs
    about: The type takes the place of the type variable.
    rule: |
      ----------------------------------
      (λX<:T11. t12) [T2] ⟶ [X ↦ T2] t12

  - name: TA-Var
    also: [T-Var]
    about: A variable has the type that the context assumes for it.
    rule: |
      x:T ∈ Γ
      ---------
      Γ ⊢ x : T
    hints:
      - {premise: 1, say: a variable must be bound before it is used}

  - name: TA-Abs
    also: [T-Abs]
    about: With the parameter assumed, the body gives the result type.
    rule: |
      Γ, x:T1 ⊢ t2 : T2
      -----------------------
      Γ ⊢ λx:T1. t2 : T1 → T2

  - name: TA-App
    also: [T-App]
    about: The argument's type may be any subtype of the parameter's.
    rule: |
      Γ ⊢ t1 : T1
      Γ ⊢ T1 ⇑ T11 → T12
      Γ ⊢ t2 : T2
      Γ ⊢ T2 <: T11
      ------------------
      Γ ⊢ t1 t2 : T12
    hints:
      - {premise: 2, say: only a function can be applied}
      - {premise: 4, say: the argument's type must be a subtype of the parameter's}

  - name: TA-TAbs
    also: [T-TAbs]
    about: A term that is typed with only X's bound known has its type for all such X.
    rule: |
      Γ, X<:T1 ⊢ t2 : T2
      ---------------------------
      Γ ⊢ λX<:T1. t2 : ∀X<:T1. T2

  - name: TA-TApp
    also: [T-TApp]
    about: A polymorphic term is used at a type within its bound.
    rule: |
      Γ ⊢ t1 : T1
      Γ ⊢ T1 ⇑ ∀X<:T11. T12
      Γ ⊢ T2 <: T11
      --------------------------
      Γ ⊢ t1 [T2] : [X ↦ T2] T12
    hints:
      - {premise: 2, say: only a polymorphic term can be applied to a type}
      - {premise: 3, say: the type must be a subtype of the bound}

  - name: T-Pack
    about: A package hides the type U behind X, and shows only its bound.
    rule: |
      T = {∃X<:T1, T2}
      Γ ⊢ U <: T1
      Γ ⊢ t2 : S2
      Γ ⊢ S2 <: [X ↦ U] T2
      ---------------------
      Γ ⊢ {*U, t2} as T : T
    hints:
      - {premise: 1, say: a package needs an existential type}
      - {premise: 2, say: the hidden type must be a subtype of the bound}
      - {premise: 4, say: "the term must have the package's type, with the hidden type filled in"}

  - name: T-Unpack
    about: The body uses a package knowing only the bound of its hidden type.
    rule: |
      Γ ⊢ t1 : T1
      Γ ⊢ T1 ⇑ {∃X<:T11, T12}
      Γ, X<:T11, x:T12 ⊢ t2 : T2
      X ∉ FV(T2)
      ------------------------------
      Γ ⊢ let {X, x} = t1 in t2 : T2
    hints:
      - {premise: 2, say: only a package can be unpacked}
      - {premise: 4, say: the hidden type must not escape in the type of the result}

  - name: TA-If
    also: [T-If]
    about: A conditional has the least type that covers both branches.
    rule: |
      Γ ⊢ t1 : T1
      Γ ⊢ T1 ⇑ Bool
      Γ ⊢ t2 : T2
      Γ ⊢ t3 : T3
      Γ ⊢ T2 ∨ T3 = T
      -----------------------------
      Γ ⊢ if t1 then t2 else t3 : T
    hints:
      - {premise: 2, say: the guard of a conditional must be a Bool}

  - name: TA-Rcd
    also: [T-Rcd]
    about: A record's type gives the type of each of its fields.
    rule: |
      distinct(l_1, ..., l_n)
      Γ ⊢ t_i : T_i    for all i = 1..n
      -----------------------------------------------------
      Γ ⊢ {l_1=t_1, ..., l_n=t_n} : {l_1:T_1, ..., l_n:T_n}
    hints:
      - {premise: 1, say: a record may have each label only once}

  - name: TA-Proj
    also: [T-Proj]
    about: A projection has the type that the record gives to its label.
    rule: |
      Γ ⊢ t1 : T1
      Γ ⊢ T1 ⇑ {l_1:S_1, ..., l_n:S_n}
      l = l_j    for some j = 1..n
      --------------------------------
      Γ ⊢ t1.l : S_j
    hints:
      - {premise: 2, say: only a record has fields}
      - {premise: 3, say: the record must have a field with this label}

  - name: T-Succ
    about: The successor of a number is a number.
    rule: |
      Γ ⊢ t1 : T1
      Γ ⊢ T1 ⇑ Nat
      -----------------
      Γ ⊢ succ t1 : Nat
    hints:
      - {premise: 2, say: succ takes a Nat}

  - name: T-Pred
    about: The predecessor of a number is a number.
    rule: |
      Γ ⊢ t1 : T1
      Γ ⊢ T1 ⇑ Nat
      -----------------
      Γ ⊢ pred t1 : Nat
    hints:
      - {premise: 2, say: pred takes a Nat}

  - name: T-IsZero
    about: A number can be tested for zero.
    rule: |
      Γ ⊢ t1 : T1
      Γ ⊢ T1 ⇑ Nat
      --------------------
      Γ ⊢ iszero t1 : Bool
    hints:
      - {premise: 2, say: iszero takes a Nat}

  - name: T-Seq
    about: Only the last term of a sequence has a result.
    rule: |
      Γ ⊢ t1 : T1
      Γ ⊢ T1 ⇑ Unit
      Γ ⊢ t_i : S_i     for all i = 1..n
      Γ ⊢ S_i ⇑ Unit    for all i = 1..n
      Γ ⊢ t2 : T2
      ----------------------------------
      Γ ⊢ (t1; t_1; ...; t_n; t2) : T2
    hints:
      - {premise: 2, say: a term before a semicolon must have the type Unit}
      - {premise: 4, say: a term before a semicolon must have the type Unit}

  - name: T-TimesFloat
    about: The product of two floats is a float.
    rule: |
      Γ ⊢ t1 : T1
      Γ ⊢ T1 ⇑ Float
      Γ ⊢ t2 : T2
      Γ ⊢ T2 ⇑ Float
      ----------------------------
      Γ ⊢ timesfloat t1 t2 : Float
    hints:
      - {premise: 2, say: timesfloat takes two Floats}
      - {premise: 4, say: timesfloat takes two Floats}

  - name: T-Ascribe
    about: A term may be ascribed any supertype of its type.
    rule: |
      Γ ⊢ t1 : T1
      Γ ⊢ T1 <: T
      ---------------
      Γ ⊢ t1 as T : T
    hints:
      - {premise: 2, say: the term's type must be a subtype of the one ascribed to it}

  - name: T-Fix
    about: The function's result must do as its argument.
    rule: |
      Γ ⊢ t1 : T1
      Γ ⊢ T1 ⇑ T11 → T12
      Γ ⊢ T12 <: T11
      ------------------
      Γ ⊢ fix t1 : T12
    hints:
      - {premise: 2, say: fix takes a function}
      - {premise: 3, say: the function's result must be a subtype of its parameter}

  - name: SA-Top
    also: [S-Top]
    about: Every type is a subtype of Top.
    rule: |
      ------------
      Γ ⊢ S <: Top

  - name: SA-Refl
    also: [SA-Refl-TVar, S-Refl]
    about: Every type is a subtype of itself.
    rule: |
      ----------
      Γ ⊢ T <: T

  - name: SA-Trans-TVar
    also: [S-TVar]
    about: A type variable is a subtype of all that its bound is a subtype of.
    rule: |
      X<:U ∈ Γ
      Γ ⊢ U <: T
      ----------
      Γ ⊢ X <: T
    hints:
      - {premise: 1, say: a base type is a subtype only of itself and of Top}
      - {premise: 2, say: the variable's bound must be a subtype of the type expected}

  - name: SA-Arrow
    also: [S-Arrow]
    about: A subtype of a function accepts more and promises more.
    rule: |
      Γ ⊢ T1 <: S1
      Γ ⊢ S2 <: T2
      ----------------------
      Γ ⊢ S1 → S2 <: T1 → T2
    hints:
      - {premise: 1, say: a function must accept every argument that is expected of it}
      - {premise: 2, say: a function's result must be a subtype of the result expected of it}

  - name: SA-All
    also: [S-All]
    about: Universal types with the same bound are compared by their bodies.
    rule: |
      Γ ⊢ S1 <: U1
      Γ ⊢ U1 <: S1
      Γ, X<:U1 ⊢ S2 <: T2
      ----------------------------
      Γ ⊢ ∀X<:S1. S2 <: ∀X<:U1. T2
    hints:
      - {premise: 1, say: "in kernel F<: the bounds must be the same"}
      - {premise: 2, say: "in kernel F<: the bounds must be the same"}

  - name: SA-Some
    also: [S-Some]
    about: So are existential types.
    rule: |
      Γ ⊢ S1 <: U1
      Γ ⊢ U1 <: S1
      Γ, X<:U1 ⊢ S2 <: T2
      --------------------------------
      Γ ⊢ {∃X<:S1, S2} <: {∃X<:U1, T2}
    hints:
      - {premise: 1, say: "in kernel F<: the bounds must be the same"}
      - {premise: 2, say: "in kernel F<: the bounds must be the same"}

  - name: SA-Rcd
    also: [S-Rcd]
    about: A subtype of a record has all its labels, in any order, each at a subtype.
    rule: |
      {k_1:S_1, ..., k_m:S_m} has l_i:U_i    for all i = 1..n
      Γ ⊢ U_i <: T_i                         for all i = 1..n
      -------------------------------------------------------
      Γ ⊢ {k_1:S_1, ..., k_m:S_m} <: {l_1:T_1, ..., l_n:T_n}
    hints:
      - {premise: 1, say: the record must have every field that is expected of it}
      - {premise: 2, say: a field's type must be a subtype of the type expected of it}

  - name: D-TVar
    about: A declaration assumes a type variable for the phrases after it.
    rule: |
      --------------------
      Γ ⊢ X <: T ⊣ Γ, X<:T

  # Exposure, joins and meets are side conditions, which trees do not show. The first rule that
  # holds counts.

  - name: XA-Promote
    about: A type variable is replaced by its bound, until some other type shows.
    rule: |
      X<:T ∈ Γ
      Γ ⊢ T ⇑ T'
      ----------
      Γ ⊢ X ⇑ T'

  - name: XA-Other
    about: Any other type stays.
    rule: |
      ---------
      Γ ⊢ T ⇑ T

  - name: Join
    about: Of a type and its subtype, the join is the greater.
    rule: |
      Γ ⊢ S <: T
      -------------
      Γ ⊢ S ∨ T = T

  - name: Join
    about: So it is the other way round.
    rule: |
      Γ ⊢ T <: S
      -------------
      Γ ⊢ S ∨ T = S

  - name: Join
    about: Types of one shape are joined part by part.
    rule: |
      Γ ⊢ S and T join in U
      ---------------------
      Γ ⊢ S ∨ T = U

  - name: Join
    about: Any others have only Top in common.
    rule: |
      ---------------
      Γ ⊢ S ∨ T = Top

  - name: Meet
    about: Of a type and its subtype, the meet is the smaller.
    rule: |
      Γ ⊢ S <: T
      -------------
      Γ ⊢ S ∧ T = S

  - name: Meet
    about: So it is the other way round.
    rule: |
      Γ ⊢ T <: S
      -------------
      Γ ⊢ S ∧ T = T

  - name: Meet
    about: Types of one shape meet part by part.
    rule: |
      Γ ⊢ S and T meet in U
      ---------------------
      Γ ⊢ S ∧ T = U

  - name: Join-TVar
    about: A type variable is joined by its bound.
    rule: |
      X<:S ∈ Γ
      Γ ⊢ S ∨ T = U
      ---------------------
      Γ ⊢ X and T join in U

  - name: Join-TVar
    about: So it is the other way round.
    rule: |
      X<:T ∈ Γ
      Γ ⊢ S ∨ T = U
      ---------------------
      Γ ⊢ S and X join in U

  - name: Join-Arrow
    about: Functions join by the meet of their parameters and the join of their results.
    rule: |
      Γ ⊢ S1 ∧ T1 = U1
      Γ ⊢ S2 ∨ T2 = U2
      ---------------------------------------
      Γ ⊢ S1 → S2 and T1 → T2 join in U1 → U2

  - name: Meet-Arrow
    about: Functions meet by the join of their parameters and the meet of their results.
    rule: |
      Γ ⊢ S1 ∨ T1 = U1
      Γ ⊢ S2 ∧ T2 = U2
      ---------------------------------------
      Γ ⊢ S1 → S2 and T1 → T2 meet in U1 → U2

  - name: Field
    about: A record type gives a type to each of its labels.
    rule: |
      l = l_j    for some j = 1..n
      ---------------------------------
      {l_1:T_1, ..., l_n:T_n} has l:T_j

  - name: Join-Rcd
    about: A label that both records have is kept.
    rule: |
      T has l:T1
      Γ ⊢ S1 ∨ T1 = U1
      Γ ⊢ {l_1:S_1, ..., l_n:S_n} ∨ T = {k_1:U_1, ..., k_m:U_m}
      -----------------------------------------------------------------------------
      Γ ⊢ {l:S1, l_1:S_1, ..., l_n:S_n} and T join in {l:U1, k_1:U_1, ..., k_m:U_m}

  - name: Join-Rcd
    about: A label that only the first has is dropped.
    rule: |
      not T has l:T1
      Γ ⊢ {l_1:S_1, ..., l_n:S_n} ∨ T = U
      ------------------------------------------------
      Γ ⊢ {l:S, l_1:S_1, ..., l_n:S_n} and T join in U

  - name: Meet-Rcd
    about: A label that both records have gets the meet of its types.
    rule: |
      T has l:T1
      Γ ⊢ S1 ∧ T1 = U1
      Γ ⊢ {l_1:S_1, ..., l_n:S_n} ∧ T = U
      U with l:U1 = U'
      --------------------------------------------------
      Γ ⊢ {l:S1, l_1:S_1, ..., l_n:S_n} and T meet in U'

  - name: Meet-Rcd
    about: A label that only the first has is kept.
    rule: |
      not T has l:T1
      Γ ⊢ {l_1:S_1, ..., l_n:S_n} ∧ T = {k_1:U_1, ..., k_m:U_m}
      -----------------------------------------------------------------------------
      Γ ⊢ {l:S1, l_1:S_1, ..., l_n:S_n} and T meet in {l:S1, k_1:U_1, ..., k_m:U_m}

  - name: With
    about: The field with the label gets the new type.
    rule: |
      --------------------------------------------------------------------
      {l:T, l_1:T_1, ..., l_n:T_n} with l:S = {l:S, l_1:T_1, ..., l_n:T_n}

  - name: With
    about: Any other field stays.
    rule: |
      k != l
      {l_1:T_1, ..., l_n:T_n} with l:S = {k_1:U_1, ..., k_m:U_m}
      --------------------------------------------------------------------
      {k:T, l_1:T_1, ..., l_n:T_n} with l:S = {k:T, k_1:U_1, ..., k_m:U_m}

  - name: Join-All
    about: Universal types with the same bound join by their bodies.
    rule: |
      Γ, X<:U1 ⊢ S2 ∨ T2 = U2
      ------------------------------------------------
      Γ ⊢ ∀X<:U1. S2 and ∀X<:U1. T2 join in ∀X<:U1. U2

  - name: Meet-All
    about: And they meet by their bodies.
    rule: |
      Γ, X<:U1 ⊢ S2 ∧ T2 = U2
      ------------------------------------------------
      Γ ⊢ ∀X<:U1. S2 and ∀X<:U1. T2 meet in ∀X<:U1. U2

  - name: Join-Some
    about: Existential types with the same bound join by their bodies.
    rule: |
      Γ, X<:U1 ⊢ S2 ∨ T2 = U2
      ------------------------------------------------------
      Γ ⊢ {∃X<:U1, S2} and {∃X<:U1, T2} join in {∃X<:U1, U2}

  - name: Meet-Some
    about: And they meet by their bodies.
    rule: |
      Γ, X<:U1 ⊢ S2 ∧ T2 = U2
      ------------------------------------------------------
      Γ ⊢ {∃X<:U1, S2} and {∃X<:U1, T2} meet in {∃X<:U1, U2}

examples:
  - {input: "λX<:{a:Nat}. λx:X. {orig=x, next=succ x.a}", type: "∀X<:{a:Nat}. X → {orig:X, next:Nat}"}
  - {input: "((λX<:{a:Nat}. λx:X. x) [{a:Nat, b:Bool}] {a=0, b=true}).b", type: Bool, value: "true"}
  - {input: "N <: Nat; n : N; (unit; unit; iszero (pred n))", type: Bool}
  - {input: "timesfloat 2.5 (fix (λx:Top. 1.5))", type: Float, value: "3.75"}
  - {input: "⊢ {∀X. X → X, {∃X<:Nat, X}} <: {∀Y. Y → Top, {∃Y<:Nat, Nat}}"}
  - {input: "let {X, p} = {*Nat, {v=2}} as {∃X<:Nat, {v:X}} in succ p.v", type: Nat, value: "3"}
  - input: "λX<:{c:Nat, a:Nat}. λY<:{a:Nat, b:Nat}. λx:X. λy:Y. (if true then x else y) as {a:Nat}"
    type: "∀X<:{c:Nat, a:Nat}. ∀Y<:{a:Nat, b:Nat}. X → Y → {a:Nat}"
  - input: |
      f : (All X. {Some Y, Top -> {c:Nat, a:Nat}}) -> All X. {Some Y, Nat};
      g : (All X. {Some Y, Nat -> {b:Nat, a:Top}}) -> All X. {Some Y, Bool};
      if true then f else g;
    type: "(∀X. {∃Y, Top → {c:Nat, b:Nat, a:Nat}}) → ∀X. {∃Y, Top}"
  - {input: "if true then {c=0, a=0} else {a=true, b=0}", type: "{a:Top}"}
  - {input: "if true then 0 as Top else 0", type: Top}
  - {input: "if true then {a=0, b=0} else {a=0}", type: "{a:Nat}"}
  - {input: "λX<:{a:Nat, b:Nat}. λx:X. (if true then {a=0, c=0} else x).a", type: "∀X<:{a:Nat, b:Nat}. X → Nat"}
  - {input: "(λX<:Nat. λx:X. x) [Bool]", fails: TA-TApp}
  - {input: "⊢ ∀X. X <: ∀X<:Nat. X", fails: SA-All}
