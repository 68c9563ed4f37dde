vdash: 1
evaluates: sub

# These rules add to those of stlc, as the typing rules do.
syntax:
  - sort: value
    forms: |
      {fv_1, ..., fv_n}

  - sort: field value
    vars: [fv]
    forms: |
      x = v

rules:
  - name: E-Rcd
    about: The fields are evaluated from left to right.
    rule: |
      Env |- e_i => v_i      for all i = 1..n
      -----------------------------------------------------------------
      Env |- {x_1 = e_1, ..., x_n = e_n} => {x_1 = v_1, ..., x_n = v_n}

  - name: E-Proj
    about: A projection has the value that the record gives to its label.
    rule: |
      Env |- e => {x_1 = v_1, ..., x_n = v_n}
      {x_1 = v_1, ..., x_n = v_n}(x) = v
      ---------------------------------------
      Env |- e.x => v
    hints:
      - {premise: 1, when: mismatch, say: only a record has fields}
      - {premise: 2, say: the record has no field with this label}

  # What the soundness search asks of a result.

  - name: V-Top
    about: Every value has type Top.
    rule: |
      --------------
      v has type Top

  - name: V-Rcd
    about: A record has every field that its type lists, and may have more.
    rule: |
      {x_1 = v_1, ..., x_n = v_n}(y_j) = w_j      for all j = 1..m
      w_j has type u_j                            for all j = 1..m
      ----------------------------------------------------------------
      {x_1 = v_1, ..., x_n = v_n} has type {y_1 : u_1, ..., y_m : u_m}

examples:
  - {input: "{a = 1 + 2, b = {}}", value: "{a = 3, b = {}}"}
  - {input: '(\r:{a : Nat}. r.a) {b = true, a = 4}', value: "4"}
