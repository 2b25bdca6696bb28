% answer: 2160
% Costas arrays of order 10: many short differences, all different in each row of the triangle.
main :- count_solutions(costas(10)).

costas(N) :-
    length(Xs, N), domain(Xs, 1, N), all_different(Xs), Xs = [_|Later], triangle(Later, Xs, N), labeling([], Xs).

triangle([_], _, _) :- !.
triangle(Later, Xs, N) :-
    differences(Later, Xs, N, Ds), all_different(Ds), Later = [_|Rest], triangle(Rest, Xs, N).

differences([], _, _, []).
differences([B|Bs], [A|As], N, [D|Ds]) :-
    Most is 2*N, domain([D], 1, Most), D+A #= B+N, differences(Bs, As, N, Ds).
