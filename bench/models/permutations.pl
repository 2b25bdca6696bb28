% answer: 362880
% Every permutation of nine values: the cost of handing a solution to Prolog.
main :- count_solutions(permutation_of(9)).

permutation_of(N) :- length(Xs, N), domain(Xs, 1, N), all_different(Xs), labeling([], Xs).
