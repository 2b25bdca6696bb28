array[1..8] of int: length = [3,1,4,1,5,2,2,3];
array[1..8] of var 0..sum(length): start;
constraint forall(i in 1..8)(start[i]+length[i] <= sum(length));
constraint forall(i, j in 1..8 where i < j)(start[i]+length[i] <= start[j] \/ start[j]+length[j] <= start[i]);
solve :: int_search(start, input_order, indomain_min) satisfy;
