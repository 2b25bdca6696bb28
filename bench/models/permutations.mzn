predicate all_different_int(array[int] of var int: x);
annotation val;
array[1..9] of var 1..9: x;
constraint all_different_int(x) :: val;
solve :: int_search(x, input_order, indomain_min) satisfy;
