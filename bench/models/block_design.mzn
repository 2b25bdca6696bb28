array[1..7, 1..7] of var bool: has;
constraint forall(i in 1..7)(sum(has[i, ..]) = 3 /\ sum(has[.., i]) = 3);
constraint forall(i, j in 1..7 where i < j)(sum(k in 1..7)(has[i, k] /\ has[j, k]) = 1);
solve :: bool_search(array1d(has), input_order, indomain_min) satisfy;
