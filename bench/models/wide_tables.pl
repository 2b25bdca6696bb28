% answer: 25365
% skip: gnu
% A ring of 17 variables in which every four neighbours are a row of one long table.
main :- count_solutions(ring(17, 9)).

ring(N, Values) :-
    findall([A,B,C,D], allowed(Values, A, B, C, D), Rows),
    length(Xs, N), domain(Xs, 1, Values), Xs = [X,Y,Z|_], append(Xs, [X,Y,Z], Ring),
    windows(Ring, Tuples), in_table(Tuples, Rows), labeling([], Xs).

allowed(Values, A, B, C, D) :-
    between(1, Values, A), between(1, Values, B), between(1, Values, C), between(1, Values, D),
    (A*A*31 + B*C*17 + C*D*D*7 + A*D*13 + B) mod 101 < 20.

windows([A,B,C,D|Xs], [[A,B,C,D]|Tuples]) :- !, windows([B,C,D|Xs], Tuples).
windows(_, []).
