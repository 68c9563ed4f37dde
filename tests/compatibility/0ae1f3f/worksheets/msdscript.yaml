vdash: 1
title: Drawn problems
rules: msdscript
seed: 7
problems:
  - {task: derive, points: 4, generate: {steps: 5-8}}
  - {task: type, generate: {count: 2}}
  - {task: fail, points: 2, generate: {steps: 4-8}}
