// Doubly recursive, so the number of calls grows as fast as the result.
_letrec fib = _fun (n : Num)
  _if n == 0 _then 0
  _else _if n == 1 _then 1
  _else fib(n + -1) + fib(n + -2)
_in fib(15)
