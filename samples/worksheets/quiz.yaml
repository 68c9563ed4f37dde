vdash: 1
title: "Quiz 3: conditionals"
rules: l5

problems:
  - task: type
    input: "(lambda (g v) (g (g v)))"

  - task: fail
    points: 2
    input: "(if (< 1 2) 3 #f)"

  - task: derive
    points: 4
    env: "{done : boolean}"
    input: "(if done 0 1)"

  - task: complete
    points: 3
    input: "(not #t)"
