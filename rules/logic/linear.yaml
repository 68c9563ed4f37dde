# The linear λ-calculus: Girard's linear logic, intuitionistic and without exponentials, with the
# terms of Wadler's "A taste of linear logic".
vdash: 1
name: linear
title: Linear λ-calculus
suffixes: [lin]
declarative: true
separator: ";"
comment: "--"

spellings:
  - {of: λ, also: [lambda, '\']}
  - {of: ⊸, also: [-o]}
  - {of: ⊗, also: ["*"]}
  - {of: ⊕, also: ["+"]}
  - {of: ⟨, also: ["<"]}
  - {of: ⟩, also: [">"]}

syntax:
  - {sort: variable, vars: [x, y], token: "[a-z][A-Za-z0-9_']*", samples: [x, y, z, a, b, f, g]}
  - {sort: base type, vars: [P], token: "[A-Z][A-Za-z0-9_]*", samples: [A, B, C]}
  - {sort: context, vars: [Δ], maps: "x:T", structure: multiset, notation: commas}

  - sort: type
    vars: [T]
    parentheses: true
    forms: |
      P
      1
    operators:
      - {form: T ⊸ T, level: 1, assoc: right}
      - {form: T ⊕ T, level: 2}
      - {form: T & T, level: 3}
      - {form: T ⊗ T, level: 4}

  - sort: term
    vars: [t]
    parentheses: true
    forms: |
      x
      λx:T. t
      ⟨t, t⟩
      let ⟨x, y⟩ = t1 in t2
      ⟨⟩
      let ⟨⟩ = t in t
      [t, t]
      case t of inl x ⇒ t1 | inr y ⇒ t2
    operators:
      - {form: t t, level: 9}
      - {form: fst t, level: 9}
      - {form: snd t, level: 9}
      - {form: inl t, level: 9}
      - {form: inr t, level: 9}
    binders:
      - {form: "λx:T. t", binds: x, in: t}
      - {form: "let ⟨x, y⟩ = t1 in t2", binds: [x, y], in: t2}
      - {form: "case t of inl x ⇒ t1 | inr y ⇒ t2", binds: x, in: t1}
      - {form: "case t of inl x ⇒ t1 | inr y ⇒ t2", binds: y, in: t2}

judgments:
  - {form: "Δ ⊢ t : T", outputs: [T]}

rules:
  - name: Var
    also: [Id, Hyp]
    about: A variable uses its own assumption, and no other.
    rule: |
      -----------
      x:T ⊢ x : T

  - name: ⊸I
    also: [-oI, Abs]
    about: The body uses the parameter exactly once.
    rule: |
      x not in Δ
      Δ, x:T1 ⊢ t : T2
      ----------------------
      Δ ⊢ λx:T1. t : T1 ⊸ T2
    hints:
      - {premise: 1, say: a parameter may not hide a variable that is still to be used}
      - {premise: 2, say: the body must use each variable exactly once}

  - name: ⊸E
    also: [-oE, App]
    about: The function and the argument share out the assumptions.
    rule: |
      Δ1 ⊢ t1 : T1 ⊸ T2
      Δ2 ⊢ t2 : T1
      -------------------
      Δ1, Δ2 ⊢ t1 t2 : T2
    hints:
      - {premise: 1, when: mismatch, say: only a function can be applied}
      - {premise: 2, when: mismatch, say: the argument must have the type of the parameter}

  - name: ⊗I
    also: ["*I"]
    about: Both parts will be used, so they share out the assumptions.
    rule: |
      Δ1 ⊢ t1 : T1
      Δ2 ⊢ t2 : T2
      ---------------------------
      Δ1, Δ2 ⊢ ⟨t1, t2⟩ : T1 ⊗ T2

  - name: ⊗E
    also: ["*E"]
    about: The body uses both parts.
    rule: |
      Δ1 ⊢ t1 : T1 ⊗ T2
      x not in Δ2
      y not in Δ2, x:T1
      Δ2, x:T1, y:T2 ⊢ t2 : T
      ----------------------------------
      Δ1, Δ2 ⊢ let ⟨x, y⟩ = t1 in t2 : T
    hints:
      - {premise: 1, when: mismatch, say: only a tensor can be taken apart}
      - {premise: 2, say: a name may not hide a variable that is still to be used}
      - {premise: 3, say: a name may not hide a variable that is still to be used}

  - name: 1I
    about: The unit uses nothing.
    rule: |
      ----------
      ∅ ⊢ ⟨⟩ : 1

  - name: 1E
    about: Even the unit must be used.
    rule: |
      Δ1 ⊢ t1 : 1
      Δ2 ⊢ t2 : T
      ------------------------------
      Δ1, Δ2 ⊢ let ⟨⟩ = t1 in t2 : T

  - name: "&I"
    about: Only one part will be chosen, so each uses all the assumptions.
    rule: |
      Δ ⊢ t1 : T1
      Δ ⊢ t2 : T2
      ----------------------
      Δ ⊢ [t1, t2] : T1 & T2

  - name: "&E1"
    about: The first part is chosen.
    rule: |
      Δ ⊢ t : T1 & T2
      ---------------
      Δ ⊢ fst t : T1
    hints:
      - {premise: 1, when: mismatch, say: "fst takes a choice, written with &"}

  - name: "&E2"
    about: The second part is chosen.
    rule: |
      Δ ⊢ t : T1 & T2
      ---------------
      Δ ⊢ snd t : T2
    hints:
      - {premise: 1, when: mismatch, say: "snd takes a choice, written with &"}

  - name: ⊕I1
    also: ["+I1"]
    about: The left alternative is offered.
    rule: |
      Δ ⊢ t : T1
      -------------------
      Δ ⊢ inl t : T1 ⊕ T2

  - name: ⊕I2
    also: ["+I2"]
    about: The right alternative is offered.
    rule: |
      Δ ⊢ t : T2
      -------------------
      Δ ⊢ inr t : T1 ⊕ T2

  - name: ⊕E
    also: ["+E"]
    about: Only one branch will run, so both use the same assumptions.
    rule: |
      Δ1 ⊢ t : T1 ⊕ T2
      x not in Δ2
      y not in Δ2
      Δ2, x:T1 ⊢ t1 : T
      Δ2, y:T2 ⊢ t2 : T
      ----------------------------------------------
      Δ1, Δ2 ⊢ case t of inl x ⇒ t1 | inr y ⇒ t2 : T
    hints:
      - {premise: 1, when: mismatch, say: a case takes a sum}
      - {premise: 2, say: a name may not hide a variable that is still to be used}
      - {premise: 3, say: a name may not hide a variable that is still to be used}
      - {premise: 5, when: mismatch, say: both branches must have the same type}

examples:
  - {input: "λp:A ⊗ B. let ⟨a, b⟩ = p in ⟨b, a⟩", type: A ⊗ B ⊸ B ⊗ A}
  - {input: '\f:A -o B. \a:A. f a', type: (A ⊸ B) ⊸ A ⊸ B}
  - {input: "λc:A & B. [snd c, fst c]", type: A & B ⊸ B & A}
  - {input: "λs:A ⊕ B. case s of inl a ⇒ inr a | inr b ⇒ inl b", type: A ⊕ B ⊸ B ⊕ A}
  - {input: "λa:A. let ⟨⟩ = ⟨⟩ in a", type: A ⊸ A}
