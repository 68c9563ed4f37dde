# Pierce, Types and Programming Languages, chapter 14: figures 14-1 and 14-2. As in section 15.4,
# error has the type Bot, and so can be used at every type.
vdash: 1
name: tapl-fullerror
title: Errors and their handlers
suffixes: [fullerror]
extends: [parts/definitions.yaml, parts/bottom.yaml]

syntax:
  - sort: term
    forms: |
      error
      try t with t

  - sort: result
    vars: [r]
    within: term
    forms: |
      v
      error

judgments:
  - {form: "t ⟶ t'", outputs: [t'], final: r}

rules:
  - name: E-AppErr1
    about: An error in place of the function ends the application.
    rule: |
      ----------------
      error t2 ⟶ error

  - name: E-AppErr2
    about: So does an error in place of the argument.
    rule: |
      ----------------
      v1 error ⟶ error

  - name: E-IfErr
    about: An error in place of the guard ends the conditional.
    rule: |
      --------------------------------
      if error then t2 else t3 ⟶ error

  - name: E-TryV
    about: With a value, the handler is not needed.
    rule: |
      -------------------
      try v1 with t2 ⟶ v1

  - name: E-TryError
    about: After an error, the handler takes over.
    rule: |
      ----------------------
      try error with t2 ⟶ t2

  - name: E-Try
    about: The body is evaluated under its handler.
    rule: |
      t1 ⟶ t1'
      --------------------------------
      try t1 with t2 ⟶ try t1' with t2

  - name: T-Error
    about: An error never returns.
    rule: |
      ---------------
      Γ ⊢ error : Bot

  - name: T-Try
    about: The whole has the least type that covers the body and the handler.
    rule: |
      Γ ⊢ t1 : T1
      Γ ⊢ t2 : T2
      T1 ∨ T2 = T
      ----------------------
      Γ ⊢ try t1 with t2 : T

examples:
  - {input: "try (λb:Bool. b) error with false", type: Bool, value: "false"}
  - {input: "try true with error", type: Bool, value: "true"}
  - {input: "if error false then true else false", type: Bool, value: error}
  - {input: "true error", fails: TA-App}
