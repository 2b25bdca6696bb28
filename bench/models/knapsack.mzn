int: n = 30;
array[1..n] of var 0..1: x;
var 0..500: cost :: output_var;
function var int: weighted(int: seed) = sum(i in 1..n)((i*i*seed mod 23 + 1)*x[i]);
constraint weighted(37) <= 150 /\ weighted(53) <= 160 /\ weighted(71) + cost = 400;
solve :: int_search(x, input_order, indomain_min) minimize cost;
