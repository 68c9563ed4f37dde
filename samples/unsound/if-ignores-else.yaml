# A planted fault: the else branch is checked, but its type is never compared.
#   vdash rules test --soundness samples/unsound/if-ignores-else.yaml
vdash: 1
name: if-ignores-else
title: L5 with an If that ignores its else branch
extends: l5

rules:
  - name: If
    about: The whole has the type of the first branch, whatever the second has.
    rule: |
      Tenv |- e1 : boolean
      Tenv |- e2 : t
      Tenv |- e3 : u
      -------------------------
      Tenv |- (if e1 e2 e3) : t
