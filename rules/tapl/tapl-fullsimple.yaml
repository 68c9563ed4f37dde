# Pierce, Types and Programming Languages, chapter 11. Its figures are the files that it extends.
vdash: 1
name: tapl-fullsimple
title: Records, variants, let and fix
suffixes: [fullsimple]
extends: [parts/extensions.yaml, parts/variants.yaml]

examples:
  - {input: "(λr:{x:Nat, y:Bool}. r.x) {x=1, y=true}", type: Nat, value: "1"}
  - {input: 'let p = {1, "one"} in {p.2, p.1}', type: "{String, Nat}", value: '{"one", 1}'}
  - input: |
      Option = <none:Unit, some:Nat>;
      get = λo:Option. case o of <none=u> ⇒ 0 | <some=n> ⇒ n;
      get (<some=2> as Option);
    value: "2"
  - input: |
      letrec even:Nat → Bool =
        λn:Nat. if iszero n then true else if even (pred n) then false else true
      in even 3;
    type: Bool
    value: "false"
  - {input: "(λr:{x:Nat}. r.x) {x=0, y=1}", fails: T-App}
