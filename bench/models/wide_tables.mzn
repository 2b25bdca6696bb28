predicate gecode_table_int(array[int] of var int: x, array[int] of int: t);
int: n = 17;
set of int: V = 1..9;
array[int] of int: cells = [[a, b, c, d][i] | a, b, c, d in V where (a*a*31 + b*c*17 + c*d*d*7 + a*d*13 + b) mod 101 < 20, i in 1..4];
array[0..n-1] of var V: x;
constraint forall(i in 0..n-1)(gecode_table_int([x[(i+k) mod n] | k in 0..3], cells));
solve :: int_search(x, input_order, indomain_min) satisfy;
