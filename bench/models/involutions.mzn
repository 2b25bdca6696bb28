predicate all_different_int(array[int] of var int: x);
annotation val;
int: n = 12;
array[1..n] of var 1..n: x;
constraint all_different_int(x) :: val /\ forall(i in 1..n)(x[x[i]] = i);
solve :: int_search(x, input_order, indomain_min) satisfy;
