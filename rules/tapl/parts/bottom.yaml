# Pierce, Types and Programming Languages, sections 15.4 and 16.4.
vdash: 1
title: The bottom type
extends: subtyping.yaml

syntax:
  - {sort: type, forms: Bot}

rules:
  - name: TA-AppBot
    also: [T-AppBot]
    about: A term that cannot return may be applied to anything.
    rule: |
      Γ ⊢ t1 : Bot
      Γ ⊢ t2 : T2
      ---------------
      Γ ⊢ t1 t2 : Bot
    hints:
      - {premise: 1, say: only a function can be applied}

  - name: TA-If
    also: [T-If]
    about: A conditional has the least type that covers both branches.
    rule: |
      Γ ⊢ t1 : T1
      T1 <: Bool
      Γ ⊢ t2 : T2
      Γ ⊢ t3 : T3
      T2 ∨ T3 = T
      -----------------------------
      Γ ⊢ if t1 then t2 else t3 : T
    hints:
      - {premise: 2, say: the guard of a conditional must be a Bool}

  - name: SA-Bot
    also: [S-Bot]
    about: Bot is a subtype of every type.
    rule: |
      --------
      Bot <: T

  - name: Meet-Bot
    about: Types with no other common subtype meet in Bot.
    rule: |
      -----------
      S ∧ T = Bot

examples:
  - {input: "λx:Bot. if x then x true else false", type: Bot → Bool}
  - {input: "if true then (λb:Bool. b) else (λf:Top → Top. true)", type: Bot → Bool}
