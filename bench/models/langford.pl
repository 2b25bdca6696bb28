% answer: 35584
% Langford's pairs for 11: the two copies of K have K numbers between them.
main :- count_solutions(langford(11)).

langford(N) :-
    Length is 2*N, length(Firsts, N), length(Seconds, N), append(Firsts, Seconds, Places),
    domain(Places, 1, Length), spaced(Firsts, Seconds, 2), all_different(Places), labeling([ff], Places).

spaced([], [], _).
spaced([A|As], [B|Bs], Gap) :- B #= A+Gap, Next is Gap+1, spaced(As, Bs, Next).
