include "alldifferent.mzn";
int: n = 12;
array[1..n] of var 1..n: x;
constraint alldifferent(x) /\ forall(i in 1..n)(x[x[i]] = i);
solve :: int_search(x, input_order, indomain_min) satisfy;
