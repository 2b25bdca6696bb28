% answer: 250000
% skip: gnu
% Plain Prolog: tabling. The paths in a ring of 500 nodes.
:- table path/2.

main :- count_solutions(path(_, _)).

path(From, To) :- path(From, Via), edge(Via, To).
path(From, To) :- edge(From, To).

edge(From, To) :- between(1, 500, From), To is From mod 500 + 1.
