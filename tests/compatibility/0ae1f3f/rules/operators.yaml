# A grammar with every kind of operator, for the parser and the printer.
vdash: 1
separator: ";;"

syntax:
  - {sort: name, vars: [x], token: "[a-z]+"}
  - {sort: type, vars: [t], forms: Any}
  - sort: expression
    vars: [e]
    parentheses: true
    forms: |
      x
      if e then e
      if e then e else e
      fn x => e
      [e_1, ..., e_n]
    operators:
      - {form: "e ? e : e", level: 1, assoc: right}
      - {form: "e < e", level: 2, assoc: none}
      - {form: "e + e", level: 3, assoc: left}
      - {form: "e - e", level: 3, assoc: left}
      - {form: "- e", level: 4}
      - {form: "e ^ e", level: 5, assoc: right}
      - {form: "e e", level: 6, assoc: left}
      - {form: "e !", level: 7}

judgments:
  - {form: "|- e has t", outputs: [t]}

rules:
  - name: All
    rule: |
      ------------
      |- e has Any
