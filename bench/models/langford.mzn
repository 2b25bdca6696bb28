predicate all_different_int(array[int] of var int: x);
annotation val;
int: n = 11;
array[1..2*n] of var 1..2*n: place;
constraint forall(k in 1..n)(place[n+k] = place[k]+k+1 :: domain);
constraint all_different_int(place) :: val;
solve :: int_search(place, first_fail, indomain_min) satisfy;
