int: n = 8;
array[1..n, 1..n-1] of var bool: sits;
constraint forall(p in 1..n)(exists(h in 1..n-1)(sits[p, h]));
constraint forall(p, q in 1..n where p < q, h in 1..n-1)(not sits[p, h] \/ not sits[q, h]);
solve :: bool_search(array1d(sits), input_order, indomain_min) satisfy;
