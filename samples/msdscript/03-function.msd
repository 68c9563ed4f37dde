// The parameter's type is inferred.
(_fun (x) x + 1)(10)
