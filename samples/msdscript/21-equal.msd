// The two sides of == differ.
1 == _false
