% answer: 0
% Eight pigeons in seven holes, as clauses: the cost of Boolean propagation.
main :- count_solutions(pigeons(8, 7)).

pigeons(N, Holes) :-
    length(Rows, N), rows(Rows, Holes, Cells), apart(Rows), labeling([], Cells).

rows([], _, []).
rows([Row|Rows], Holes, Cells) :-
    length(Row, Holes), domain(Row, 0, 1), Row = [First|Others], somewhere(Others, First),
    append(Row, Rest, Cells), rows(Rows, Holes, Rest).

somewhere([Last], Clause) :- !, Clause #\/ Last.
somewhere([X|Xs], Clause) :- somewhere(Xs, Clause #\/ X).

apart([]).
apart([Row|Rows]) :- apart_from(Rows, Row), apart(Rows).

apart_from([], _).
apart_from([Other|Rows], Row) :- not_both(Row, Other), apart_from(Rows, Row).

not_both([], []).
not_both([A|As], [B|Bs]) :- #\ A #\/ #\ B, not_both(As, Bs).
