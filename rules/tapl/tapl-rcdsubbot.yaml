# Pierce, Types and Programming Languages, chapters 16 and 17: figures 16-2 and 16-3, with Bot.
vdash: 1
name: tapl-rcdsubbot
title: Algorithmic subtyping, records and Bot
suffixes: [rcdsubbot]
extends: [parts/record-subtyping.yaml, parts/bottom.yaml]

# With no conditional there are no joins, and with no base type reflexivity needs no rule.
remove:
  - "true"
  - "false"
  - if t then t else t
  - Bool
  - SA-Refl
  - S ∨ T = U
  - S ∧ T = U
  - S and T join in U
  - S and T meet in U
  - "T with l:S = U"

rules:
  - name: TA-ProjBot
    also: [T-ProjBot]
    about: A term that cannot return has every field.
    rule: |
      Γ ⊢ t1 : Bot
      --------------
      Γ ⊢ t1.l : Bot
    hints:
      - {premise: 1, say: only a record has fields}

examples:
  - {input: "(λr:{a:Top}. r.a) {b={}, a=λx:Top. x}", type: Top, value: "λx:Top. x"}
  - {input: "λx:Bot. x.a x", type: Bot → Bot}
  - {input: "{a:{b:Top}, c:Bot} <: {c:{}, a:{}}"}
  - {input: "(λf:{} → Top. f) (λr:{a:Top}. r.a)", fails: SA-Rcd}
