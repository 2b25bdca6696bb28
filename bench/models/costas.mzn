predicate all_different_int(array[int] of var int: x);
annotation val;
int: n = 10;
array[1..n] of var 1..n: x;
constraint all_different_int(x) :: val;
constraint forall(gap in 1..n-2)(all_different_int([x[i+gap]+n-x[i] | i in 1..n-gap]) :: val);
solve :: int_search(x, input_order, indomain_min) satisfy;
