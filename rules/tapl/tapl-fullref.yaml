# Pierce, Types and Programming Languages, chapter 13 (figure 13-1), with the subtyping of
# references and variants from section 15.5.
vdash: 1
name: tapl-fullref
title: References, with subtyping
suffixes: [fullref]
extends: [parts/variants.yaml, tapl-fullsub, parts/bottom.yaml]

# Every step now carries a store.
remove: ["t ⟶ t'"]

syntax:
  - {sort: location, vars: [ℓ], token: "ℓ[0-9]*"}

  - sort: term
    forms: ℓ
    operators:
      - {form: t := t, level: 1, assoc: none}
      - {form: ref t, level: 9}
      - {form: "!t", level: 9}

  - {sort: value, forms: ℓ}

  - sort: type
    operators:
      - {form: Ref T, level: 9}
      - {form: Source T, level: 9}
      - {form: Sink T, level: 9}

  - {sort: context, maps: ["ℓ:T"]}
  - {sort: store, vars: [μ], maps: "ℓ ↦ v", notation: commas}

substitutions:
  - {form: "[ℓ ↦ v] μ", replaces: ℓ, by: v}

judgments:
  # A step can narrow a cell's least type, and Ref is invariant, so only progress can be tested.
  - {form: "t | μ ⟶ t' | μ'", outputs: [t', μ'], final: v, defines: "x = t", preserves: nothing}
  - {form: "T gives l the type S", outputs: [S], side: true}
  - {form: "T is read at S", outputs: [S], side: true}
  - {form: "T is written at S", outputs: [S], side: true}

rules:
  - name: E-RefV
    about: The value is put in a new cell.
    rule: |
      fresh(ℓ)
      --------------------------
      ref v1 | μ ⟶ ℓ | μ, ℓ ↦ v1

  - name: E-Ref
    about: The initial value is found first.
    rule: |
      t1 | μ ⟶ t1' | μ'
      -------------------------
      ref t1 | μ ⟶ ref t1' | μ'

  - name: E-DerefLoc
    about: The store gives the cell's value.
    rule: |
      μ(ℓ) = v
      --------------
      !ℓ | μ ⟶ v | μ

  - name: E-Deref
    about: The reference is evaluated first.
    rule: |
      t1 | μ ⟶ t1' | μ'
      -------------------
      !t1 | μ ⟶ !t1' | μ'

  - name: E-Assign
    about: The cell gets the new value.
    rule: |
      -------------------------------
      ℓ := v2 | μ ⟶ unit | [ℓ ↦ v2] μ

  - name: E-Assign1
    about: The reference is evaluated first.
    rule: |
      t1 | μ ⟶ t1' | μ'
      -----------------------------
      t1 := t2 | μ ⟶ t1' := t2 | μ'

  - name: E-Assign2
    about: Then the new value is found.
    rule: |
      t2 | μ ⟶ t2' | μ'
      -----------------------------
      v1 := t2 | μ ⟶ v1 := t2' | μ'

  - name: T-Loc
    about: A location has the type that is assumed for its cell.
    rule: |
      ℓ:T1 ∈ Γ
      --------------
      Γ ⊢ ℓ : Ref T1
    hints:
      - {premise: 1, say: "a location needs an assumed type, and does not belong in a program"}

  - name: T-Ref
    about: A new cell has the type of its initial value.
    rule: |
      Γ ⊢ t1 : T1
      -------------------
      Γ ⊢ ref t1 : Ref T1

  - name: T-Deref
    about: Reading a cell gives a value of its type.
    rule: |
      Γ ⊢ t1 : T1
      T1 is read at T11
      -----------------
      Γ ⊢ !t1 : T11
    hints:
      - {premise: 2, say: only a Ref or a Source can be read}

  - name: T-Assign
    about: A cell may be given a value of any subtype of its type.
    rule: |
      Γ ⊢ t1 : T1
      T1 is written at T11
      Γ ⊢ t2 : T2
      T2 <: T11
      --------------------
      Γ ⊢ t1 := t2 : Unit
    hints:
      - {premise: 2, say: only a Ref or a Sink can be assigned to}
      - {premise: 4, say: the value's type must be a subtype of the cell's}

  - name: T-Variant
    about: The term has a subtype of the type that the variant type gives to its label.
    rule: |
      T = <l_1:T_1, ..., l_n:T_n>
      distinct(l_1, ..., l_n)
      l = l_j    for some j = 1..n
      Γ ⊢ t : S
      S <: T_j
      ----------------------------
      Γ ⊢ <l=t> as T : T
    hints:
      - {premise: 1, say: a labelled term needs a variant type}
      - {premise: 2, say: a variant type may have each label only once}
      - {premise: 3, say: the variant type must have this label}
      - {premise: 5, say: the term must have the type that goes with its label}

  - name: T-Case
    about: There is a branch for each label, and the whole has the least type that covers them all.
    rule: |
      Γ ⊢ t : S
      distinct(l_1, ..., l_n)
      S <: <l_1:Top, ..., l_n:Top>
      S gives l_i the type S_i    for all i = 1..n
      Γ, x_i:S_i ⊢ t_i : T_i      for all i = 1..n
      U_0 = Bot
      U_{i-1} ∨ T_i = U_i         for all i = 1..n
      -----------------------------------------------------------
      Γ ⊢ case t of <l_1=x_1> ⇒ t_1 | ... | <l_n=x_n> ⇒ t_n : U_n
    hints:
      - {premise: 2, say: a case may have only one branch for a label}
      - {premise: 3, say: "a case takes a variant, and has a branch for each label"}

  - name: SA-Ref
    also: [S-Ref]
    about: A cell is both read and written, so its type cannot change.
    rule: |
      S1 <: T1
      T1 <: S1
      ----------------
      Ref S1 <: Ref T1
    hints:
      - {premise: 1, say: a Ref's contents must have the same type both ways}
      - {premise: 2, say: a Ref's contents must have the same type both ways}

  - name: SA-Source
    also: [S-Source]
    about: What is only read is covariant.
    rule: |
      S1 <: T1
      ----------------------
      Source S1 <: Source T1

  - name: SA-Sink
    also: [S-Sink]
    about: What is only written is contravariant.
    rule: |
      T1 <: S1
      ------------------
      Sink S1 <: Sink T1

  - name: SA-RefSource
    also: [S-RefSource]
    about: A reference may lose the right to write.
    rule: |
      S1 <: T1
      -------------------
      Ref S1 <: Source T1

  - name: SA-RefSink
    also: [S-RefSink]
    about: A reference may lose the right to read.
    rule: |
      T1 <: S1
      -----------------
      Ref S1 <: Sink T1

  - name: SA-Variant
    also: [S-Variant]
    about: A subtype of a variant has only its labels, in any order, each at a subtype.
    rule: |
      <k_1:T_1, ..., k_m:T_m> has l_i:U_i    for all i = 1..n
      S_i <: U_i                             for all i = 1..n
      -------------------------------------------------------
      <l_1:S_1, ..., l_n:S_n> <: <k_1:T_1, ..., k_m:T_m>
    hints:
      - {premise: 1, say: the variant may have only the labels that are expected of it}

  # Bot is a subtype of every type, so these rules ask for a subtype, or have a case for it.

  - name: T-Succ
    about: The successor of a number is a number.
    rule: |
      Γ ⊢ t1 : T1
      T1 <: Nat
      -----------------
      Γ ⊢ succ t1 : Nat
    hints:
      - {premise: 2, say: succ takes a Nat}

  - name: T-Pred
    about: The predecessor of a number is a number.
    rule: |
      Γ ⊢ t1 : T1
      T1 <: Nat
      -----------------
      Γ ⊢ pred t1 : Nat
    hints:
      - {premise: 2, say: pred takes a Nat}

  - name: T-IsZero
    about: A number can be tested for zero.
    rule: |
      Γ ⊢ t1 : T1
      T1 <: Nat
      --------------------
      Γ ⊢ iszero t1 : Bool
    hints:
      - {premise: 2, say: iszero takes a Nat}

  - name: T-TimesFloat
    about: The product of two floats is a float.
    rule: |
      Γ ⊢ t1 : T1
      T1 <: Float
      Γ ⊢ t2 : T2
      T2 <: Float
      ----------------------------
      Γ ⊢ timesfloat t1 t2 : Float
    hints:
      - {premise: 2, say: timesfloat takes two Floats}
      - {premise: 4, say: timesfloat takes two Floats}

  - name: T-Seq
    about: Only the last term of a sequence has a result.
    rule: |
      Γ ⊢ t1 : T1
      T1 <: Unit
      Γ ⊢ t_i : S_i    for all i = 1..n
      S_i <: Unit      for all i = 1..n
      Γ ⊢ t2 : T2
      ---------------------------------
      Γ ⊢ (t1; t_1; ...; t_n; t2) : T2
    hints:
      - {premise: 2, say: a term before a semicolon must have the type Unit}
      - {premise: 4, say: a term before a semicolon must have the type Unit}

  - name: TA-ProjBot
    also: [T-ProjBot]
    about: A term that cannot return has every field.
    rule: |
      Γ ⊢ t1 : Bot
      --------------
      Γ ⊢ t1.l : Bot
    hints:
      - {premise: 1, say: only a record has fields}

  - name: TA-FixBot
    also: [T-FixBot]
    about: Nor can its fixed point return.
    rule: |
      Γ ⊢ t1 : Bot
      ----------------
      Γ ⊢ fix t1 : Bot
    hints:
      - {premise: 1, say: fix takes a function}

  # Side conditions, which trees do not show.

  - name: Label
    about: A variant type gives a type to each of its labels.
    rule: |
      l = l_j    for some j = 1..n
      ---------------------------------
      <l_1:T_1, ..., l_n:T_n> has l:T_j

  - name: Branch
    about: A branch gets the type that goes with its label.
    rule: |
      T has l:S
      --------------------
      T gives l the type S

  - name: Branch
    about: One that cannot be taken gets Bot.
    rule: |
      ----------------------
      T gives l the type Bot

  - name: Read
    about: A Ref can be read.
    rule: |
      ------------------
      Ref T is read at T

  - name: Read
    about: So can a Source.
    rule: |
      ---------------------
      Source T is read at T

  - name: Read
    about: So can a term that cannot return.
    rule: |
      ------------------
      Bot is read at Bot

  - name: Write
    about: A Ref can be written.
    rule: |
      ---------------------
      Ref T is written at T

  - name: Write
    about: So can a Sink.
    rule: |
      ----------------------
      Sink T is written at T

  - name: Write
    about: So can a term that cannot return.
    rule: |
      ---------------------
      Bot is written at Top

  - name: Join-Source
    about: What can both be read join in a Source.
    rule: |
      S is read at S1
      T is read at T1
      S1 ∨ T1 = U1
      -------------------------
      S and T join in Source U1

  - name: Join-Sink
    about: Otherwise, what can both be written join in a Sink.
    rule: |
      S is written at S1
      T is written at T1
      S1 ∧ T1 = U1
      -----------------------
      S and T join in Sink U1

  # The steps of the earlier chapters, which only pass the store along.

  - name: E-App1
    about: The function is evaluated first.
    rule: |
      t1 | μ ⟶ t1' | μ'
      -----------------------
      t1 t2 | μ ⟶ t1' t2 | μ'

  - name: E-App2
    about: Then the argument is evaluated.
    rule: |
      t2 | μ ⟶ t2' | μ'
      -----------------------
      v1 t2 | μ ⟶ v1 t2' | μ'

  - name: E-AppAbs
    also: [E-Beta]
    about: The argument's value takes the place of the parameter.
    rule: |
      ---------------------------------------
      (λx:T11. t12) v2 | μ ⟶ [x ↦ v2] t12 | μ

  - name: E-IfTrue
    about: A true guard chooses the first branch.
    rule: |
      ------------------------------------
      if true then t2 else t3 | μ ⟶ t2 | μ

  - name: E-IfFalse
    about: A false guard chooses the second branch.
    rule: |
      -------------------------------------
      if false then t2 else t3 | μ ⟶ t3 | μ

  - name: E-If
    about: The guard is evaluated first.
    rule: |
      t1 | μ ⟶ t1' | μ'
      -------------------------------------------------------
      if t1 then t2 else t3 | μ ⟶ if t1' then t2 else t3 | μ'

  - name: E-Succ
    about: The operand is evaluated.
    rule: |
      t1 | μ ⟶ t1' | μ'
      ---------------------------
      succ t1 | μ ⟶ succ t1' | μ'

  - name: E-PredZero
    about: Zero is its own predecessor.
    rule: |
      ------------------
      pred 0 | μ ⟶ 0 | μ

  - name: E-PredSucc
    about: The predecessor undoes a successor.
    rule: |
      -----------------------------
      pred (succ nv1) | μ ⟶ nv1 | μ

  - name: E-Pred
    about: The operand is evaluated first.
    rule: |
      t1 | μ ⟶ t1' | μ'
      ---------------------------
      pred t1 | μ ⟶ pred t1' | μ'

  - name: E-IsZeroZero
    about: Zero is zero.
    rule: |
      -----------------------
      iszero 0 | μ ⟶ true | μ

  - name: E-IsZeroSucc
    about: No successor is zero.
    rule: |
      ---------------------------------
      iszero (succ nv1) | μ ⟶ false | μ

  - name: E-IsZero
    about: The operand is evaluated first.
    rule: |
      t1 | μ ⟶ t1' | μ'
      -------------------------------
      iszero t1 | μ ⟶ iszero t1' | μ'

  - name: E-LetV
    about: The value takes the place of the name.
    rule: |
      --------------------------------------
      let x = v1 in t2 | μ ⟶ [x ↦ v1] t2 | μ

  - name: E-Let
    about: The bound term is evaluated first.
    rule: |
      t1 | μ ⟶ t1' | μ'
      ---------------------------------------------
      let x = t1 in t2 | μ ⟶ let x = t1' in t2 | μ'

  - name: E-ProjRcd
    also: [E-ProjTuple]
    about: A projection takes its field out of a record.
    rule: |
      l = l_j    for some j = 1..n
      ---------------------------------------
      {l_1=v_1, ..., l_n=v_n}.l | μ ⟶ v_j | μ

  - name: E-Proj
    about: The record is evaluated first.
    rule: |
      t1 | μ ⟶ t1' | μ'
      ---------------------
      t1.l | μ ⟶ t1'.l | μ'

  - name: E-Rcd
    also: [E-Tuple]
    about: The leftmost field that is not a value takes a step.
    rule: |
      t | μ ⟶ t' | μ'
      ----------------------------------------------------------------------------------------------
      {l_1=v_1, ..., l_m=v_m, l=t, k_1=t_1, ..., k_n=t_n} | μ ⟶ {l_1=v_1, ..., l_m=v_m, l=t', k_1=t_1, ..., k_n=t_n} | μ'

  - name: E-Seq
    about: The first term of a sequence is evaluated first.
    rule: |
      t | μ ⟶ t' | μ'
      -------------------------------------------------
      (t; t_0; ...; t_n) | μ ⟶ (t'; t_0; ...; t_n) | μ'

  - name: E-SeqNext
    about: Its value is thrown away.
    rule: |
      -----------------------
      (unit; t2) | μ ⟶ t2 | μ

  - name: E-SeqNext
    about: In a longer sequence, the rest is still a sequence.
    rule: |
      -----------------------------------------------------
      (unit; t; t_0; ...; t_n) | μ ⟶ (t; t_0; ...; t_n) | μ

  - name: E-Ascribe
    about: A value drops its ascription.
    rule: |
      --------------------
      v1 as T | μ ⟶ v1 | μ

  - name: E-Ascribe1
    about: The term is evaluated under its ascription.
    rule: |
      t1 | μ ⟶ t1' | μ'
      ---------------------------
      t1 as T | μ ⟶ t1' as T | μ'

  - name: E-FixBeta
    about: The fixed point is unrolled once.
    rule: |
      --------------------------------------------------
      fix (λx:T1. t2) | μ ⟶ [x ↦ fix (λx:T1. t2)] t2 | μ

  - name: E-Fix
    about: The function is evaluated first.
    rule: |
      t1 | μ ⟶ t1' | μ'
      -------------------------
      fix t1 | μ ⟶ fix t1' | μ'

  - name: E-TimesFloat
    about: Two floats are multiplied, exactly.
    rule: |
      product(fl1, fl2) = fl
      -------------------------------
      timesfloat fl1 fl2 | μ ⟶ fl | μ

  - name: E-TimesFloat1
    about: The first operand is evaluated first.
    rule: |
      t1 | μ ⟶ t1' | μ'
      ---------------------------------------------
      timesfloat t1 t2 | μ ⟶ timesfloat t1' t2 | μ'

  - name: E-TimesFloat2
    about: Then the second is evaluated.
    rule: |
      t2 | μ ⟶ t2' | μ'
      ---------------------------------------------
      timesfloat v1 t2 | μ ⟶ timesfloat v1 t2' | μ'

  - name: E-CaseVariant
    about: The label chooses the branch, which gets the value.
    rule: |
      l = l_j    for some j = 1..n
      ------------------------------------------------------------------------------------
      case (<l=v> as T) of <l_1=x_1> ⇒ t_1 | ... | <l_n=x_n> ⇒ t_n | μ ⟶ [x_j ↦ v] t_j | μ

  - name: E-Case
    about: The variant is evaluated first.
    rule: |
      t | μ ⟶ t' | μ'
      ----------------------------------------------------------------------------------------------
      case t of <l_1=x_1> ⇒ t_1 | ... | <l_n=x_n> ⇒ t_n | μ ⟶ case t' of <l_1=x_1> ⇒ t_1 | ... | <l_n=x_n> ⇒ t_n | μ'

  - name: E-Variant
    about: The term is evaluated under its label.
    rule: |
      t | μ ⟶ t' | μ'
      ---------------------------------
      <l=t> as T | μ ⟶ <l=t'> as T | μ'

examples:
  - {input: "r = ref 5; r := 7; !r", type: Nat, value: "7"}
  - {input: "let r = ref (pred 1) in let s = r in ((λx:Ref Nat. x) s := succ (!r); !((λx:Ref Nat. x) r))", value: "1"}
  - {input: "if true then ref 0 else ref true", type: Source Top}
  - {input: "λa:Sink {x:Nat}. λb:Ref {y:Nat}. if true then a else b", type: "Sink {x:Nat} → Ref {y:Nat} → Sink {x:Nat, y:Nat}"}
  - {input: "{Ref {a:Nat, b:Nat}, Ref Nat, Ref Top, Source Nat, Sink Top} <: {Ref {b:Nat, a:Nat}, Source Top, Sink Nat, Source Top, Sink Nat}"}
  - {input: "λx:Bot. (x; x; x := timesfloat x x; iszero (pred (fix (!x).a)))", type: Bot → Bool}
  - {input: "λr:Source Nat. !r", type: Source Nat → Nat}
  - {input: "ℓ1:Nat ⊢ !ℓ1 : Nat"}
  - input: "case <b=pred 2> as <b:Nat> of <a=x> ⇒ {p=x} | <b=n> ⇒ {q=0, p=succ (pred n)}"
    type: "{p:Nat}"
    value: "{q=0, p=1}"
  - input: |
      letrec down:Nat -> Bool = lambda n:Nat. if iszero (n as Nat) then true else down (pred (pred n))
      in ((lambda u:Unit. u) unit; unit; {down 1, timesfloat (timesfloat 1.0 2.5) (timesfloat 0.5 3.0)}.2);
    value: "3.75"
  - {input: "fix ((λn:Nat. λm:Nat. n) ((pred 1) as Nat))", value: "0"}
  - {input: "(λr:Ref Top. r := true) (ref 0)", fails: SA-Ref}
  - {input: "λr:Source Nat. r := 0", fails: T-Assign}
