// A function that calls itself.
_letrec down : Num -> Num = _fun (n) _if n == 0 _then 0 _else down(n + -1)
_in down(3)
