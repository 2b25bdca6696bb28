include "alldifferent.mzn";
int: n = 10;
array[1..n] of var 1..n: x;
constraint alldifferent(x);
constraint forall(gap in 1..n-2)(alldifferent([x[i+gap]+n-x[i] | i in 1..n-gap]));
solve :: int_search(x, input_order, indomain_min) satisfy;
