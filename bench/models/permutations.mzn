include "alldifferent.mzn";
array[1..9] of var 1..9: x;
constraint alldifferent(x);
solve :: int_search(x, input_order, indomain_min) satisfy;
