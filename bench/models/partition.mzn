predicate all_different_int(array[int] of var int: x);
annotation val;
int: half = 12;
int: n = 2*half;
array[1..2, 1..half] of var 1..n: x;
constraint all_different_int(array1d(x)) :: val /\ x[1, 1] = 1;
constraint forall(side in 1..2)(
    forall(i in 2..half)(x[side, i-1] < x[side, i]) /\ sum(x[side, ..]) = n*(n+1) div 4
    /\ sum(i in 1..half)(x[side, i]*x[side, i]) = n*(n+1)*(2*n+1) div 12);
solve :: int_search(array1d(x), input_order, indomain_min) satisfy;
