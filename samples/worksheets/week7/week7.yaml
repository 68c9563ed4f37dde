vdash: 1
title: Week 7
rules: l5

problems:
  - task: type
    input: "(lambda (g v) (g (g v)))"

  - task: fail
    points: 2
    generate: {fails_at: If, steps: 5-8, avoid: [Quote], annotated: true}

  - task: derive
    points: 7
    like: "(lambda ((x : number)) : boolean (< x 10))"
