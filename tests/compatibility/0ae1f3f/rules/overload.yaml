# Two rules for one form, and rules that loop.
vdash: 1
extends: stlc

syntax:
  - {sort: text, vars: [str], token: '"[^"]*"'}
  - {sort: type, forms: Str}
  - sort: expression
    forms: |
      str
      length(e)
      spin(e)
      grow(e)

rules:
  - name: T-Str
    rule: |
      -----------------
      Tenv |- str : Str

  - name: T-Cat
    rule: |
      Tenv |- e1 : Str
      Tenv |- e2 : Str
      ---------------------
      Tenv |- e1 + e2 : Str

  - name: T-Repeat
    rule: |
      Tenv |- e1 : Nat
      Tenv |- e2 : Str
      ---------------------
      Tenv |- e1 + e2 : Str

  - name: T-Length
    rule: |
      Tenv |- e : Str
      -----------------------
      Tenv |- length(e) : Nat

  - name: T-Spin
    rule: |
      Tenv |- spin(e) : t
      -------------------
      Tenv |- spin(e) : t

  - name: T-Grow
    rule: |
      Tenv |- grow(e + e) : t
      -----------------------
      Tenv |- grow(e) : t
