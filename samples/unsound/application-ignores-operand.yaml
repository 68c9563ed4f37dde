# A planted fault: each operand is checked, but never compared with its parameter.
#   vdash rules test --soundness samples/unsound/application-ignores-operand.yaml
vdash: 1
name: application-ignores-operand
title: L5 with an Application that ignores its operands' types
extends: l5

rules:
  - name: Application
    about: The operator is a procedure, and the operands may have any types.
    rule: |
      Tenv |- f : (t_1 * ... * t_n -> t)
      Tenv |- e_i : u_i      for all i = 1..n
      ---------------------------------------
      Tenv |- (f e_1 ... e_n) : t
