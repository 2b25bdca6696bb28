int: n = 20000;
array[0..n-1] of var 0..400: early;
array[0..n-1] of var 0..400: late;
constraint forall(round in 1..5, i in 0..n-1)(early[i] + 6-round <= late[(i + 3*round) mod n]);
solve :: int_search(array1d(early) ++ array1d(late), input_order, indomain_min) satisfy;
