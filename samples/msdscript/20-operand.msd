// An operand of + is a Bool.
1 + _true
