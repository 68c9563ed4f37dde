vdash: 1
evaluates: l5-unions

# Programs run as in l5. These rules are what the soundness search asks of a result.
rules:
  - name: V-Union
    about: A value of the first member's type is in the union.
    rule: |
      v has type t1
      ------------------------
      v has type (union t1 t2)

  - name: V-Union
    about: So is a value of the second's.
    rule: |
      v has type t2
      ------------------------
      v has type (union t1 t2)

examples:
  - {input: '(if #f "s" 3)', value: "3"}
