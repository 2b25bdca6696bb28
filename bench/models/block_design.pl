% answer: 151200
% Every incidence matrix of seven points and seven blocks of three: products and sums of 0/1 variables.
main :- count_solutions(design(7, 3)).

design(N, K) :-
    length(Rows, N), rows(Rows, N, K, Cells), columns(Rows, K), meet(Rows), labeling([], Cells).

rows([], _, _, []).
rows([Row|Rows], N, K, Cells) :-
    length(Row, N), domain(Row, 0, 1), sum(Row, #=, K), append(Row, Rest, Cells), rows(Rows, N, K, Rest).

columns([[]|_], _) :- !.
columns(Rows, K) :- heads(Rows, Column, Rests), sum(Column, #=, K), columns(Rests, K).

heads([], [], []).
heads([[X|Xs]|Rows], [X|Column], [Xs|Rests]) :- heads(Rows, Column, Rests).

meet([]).
meet([Row|Rows]) :- meet_once(Rows, Row), meet(Rows).

meet_once([], _).
meet_once([Other|Rows], Row) :- shared(Row, Other, Both), sum(Both, #=, 1), meet_once(Rows, Row).

shared([], [], []).
shared([A|As], [B|Bs], [C|Cs]) :- A #/\ B #<=> C, shared(As, Bs, Cs).
