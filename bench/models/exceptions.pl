% answer: 600000
% Plain Prolog: catch/3, with a throw every other time.
main :- count_solutions(survives).

survives :- between(1, 600000, N), catch(must_be_even(N), odd(_), true).

must_be_even(N) :- ( N mod 2 =:= 1 -> throw(odd(N)) ; true ).
