// No type can be its own argument type.
_fun (f) f(f)
