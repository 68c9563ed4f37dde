# Hoare, "An Axiomatic Basis for Computer Programming" (1969), for partial correctness, with the
# while-language and the rules of Winskel's The Formal Semantics of Programming Languages.
vdash: 1
name: hoare
title: Hoare logic for while-programs
suffixes: [hoare]
declarative: true
separator: ";;"
comment: "//"

spellings:
  - {of: ∧, also: ['/\', "&&", and]}
  - {of: ∨, also: ['\/', "||", or]}
  - {of: ¬, also: ["~", "!", not]}
  - {of: ≤, also: ["<="]}
  - {of: ≥, also: [">="]}
  - {of: ⊨, also: ["|="]}

syntax:
  - {sort: numeral, vars: [n], token: "[0-9]+", samples: ["0", "1", "2"]}
  - {sort: variable, vars: [x], token: "[A-Za-z][A-Za-z0-9_']*", samples: [x, y, z]}

  - sort: expression
    vars: [a]
    parentheses: true
    forms: |
      n
      x
    operators:
      - {form: a + a, level: 1}
      - {form: a - a, level: 1}
      - {form: a * a, level: 2}

  - sort: assertion
    vars: [P, Q, R, b]
    parentheses: true
    forms: |
      true
      false
      a = a
      a ≠ a
      a < a
      a ≤ a
      a > a
      a ≥ a
    operators:
      - {form: P → P, level: 1, assoc: right}
      - {form: P ∨ P, level: 2}
      - {form: P ∧ P, level: 3}
      - {form: ¬P, level: 4}

  - sort: command
    vars: [c]
    parentheses: true
    forms: |
      skip
      x := a
    operators:
      - {form: c; c, level: 1, assoc: right}
      - {form: if b then c else c, level: 2}
      - {form: while b do c, level: 2}

substitutions:
  - {form: "P[a/x]", replaces: x, by: a}

judgments:
  - {form: "{P} c {Q}"}
  - {form: ⊨ P ⇒ Q, assumed: true}

rules:
  - name: Skip
    about: Doing nothing keeps what holds.
    rule: |
      ------------
      {P} skip {P}

  - name: Assign
    also: [Asgn, Assignment]
    about: What is to hold of the variable afterwards must hold of the expression before.
    rule: |
      -------------------
      {Q[a/x]} x := a {Q}

  - name: Seq
    also: [Sequence, Comp]
    about: What the first command ensures, the second may rely on.
    rule: |
      {P} c1 {R}
      {R} c2 {Q}
      --------------
      {P} c1; c2 {Q}
    hints:
      - {premise: 1, say: the first command must lead to what the second starts from}
      - {premise: 2, say: the second command must start from what the first leads to}

  - name: If
    also: [Cond]
    about: Each branch may rely on what the test found.
    rule: |
      {P ∧ b} c1 {Q}
      {P ∧ ¬b} c2 {Q}
      ----------------------------
      {P} if b then c1 else c2 {Q}
    hints:
      - {premise: 1, say: the first branch starts from the precondition and the test}
      - {premise: 2, say: the second branch starts from the precondition and the test's negation}

  - name: While
    also: [Loop]
    about: An invariant of the body still holds when the loop ends, and the test is then false.
    rule: |
      {P ∧ b} c {P}
      -------------------------
      {P} while b do c {P ∧ ¬b}
    hints:
      - {premise: 1, say: "the body must keep the invariant, given the test"}

  - name: Strengthen
    also: [Pre, Conseq, Consequence]
    about: A precondition may be made stronger.
    rule: |
      ⊨ P ⇒ P'
      {P'} c {Q}
      ----------
      {P} c {Q}

  - name: Weaken
    also: [Post, Conseq, Consequence]
    about: A postcondition may be made weaker.
    rule: |
      {P} c {Q'}
      ⊨ Q' ⇒ Q
      ----------
      {P} c {Q}

  - name: Consequence
    also: [Conseq, Cons]
    about: Both may be done at once.
    rule: |
      ⊨ P ⇒ P'
      {P'} c {Q'}
      ⊨ Q' ⇒ Q
      -----------
      {P} c {Q}

examples:
  - {input: "{y = b ∧ x = a} t := x; x := y; y := t {x = b ∧ y = a}"}
  - {input: "{true} if x < y then m := y else m := x {m ≥ x}"}
  - {input: "{i ≤ n} while i < n do i := i + 1 {i ≤ n ∧ ¬i < n}"}
  - {input: "{x > 0} skip {x > 0}"}
  - {input: "{x ≥ 0} while x > 0 do x := x - 1 {x = 0}"}
