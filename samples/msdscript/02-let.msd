// The body sees the name.
_let x = 5 _in x == 6
