% answer: 296
% 1..24 split into two halves with equal sums and equal sums of squares.
main :- count_solutions(halves(12)).

halves(Half) :-
    N is 2*Half, length(Xs, Half), length(Ys, Half), append(Xs, Ys, All), domain(All, 1, N),
    all_different(All), Xs = [1|_], Sum is N*(N+1)//4, Squares is N*(N+1)*(2*N+1)//12,
    half(Xs, Sum, Squares), half(Ys, Sum, Squares), labeling([], All).

half(Xs, Sum, Total) :- rising(Xs), sum(Xs, #=, Sum), squares(Xs, Squares), sum(Squares, #=, Total).

rising([_]) :- !.
rising([A,B|Xs]) :- A #< B, rising([B|Xs]).

squares([], []).
squares([X|Xs], [S|Ss]) :- S #= X*X, squares(Xs, Ss).
