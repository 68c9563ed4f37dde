# A planted fault: the first premise should be u1 <: t1.
#   vdash rules test --soundness samples/unsound/covariant-arguments.yaml
vdash: 1
name: covariant-arguments
title: Subtyping with covariant function arguments
extends: sub

rules:
  - name: S-Arrow
    about: A subtype of a function accepts less and promises more.
    rule: |
      t1 <: u1
      t2 <: u2
      --------------------
      t1 -> t2 <: u1 -> u2
