% answer: 140152
% The permutations of 12 that are their own inverse: element/3 on a list of variables.
main :- count_solutions(involution(12)).

involution(N) :- length(Xs, N), domain(Xs, 1, N), back(Xs, 1, Xs), all_different(Xs), labeling([], Xs).

back([], _, _).
back([X|Xs], I, All) :- element(X, All, I), Next is I+1, back(Xs, Next, All).
