% answer: 40320
% Every order of eight tasks that fill one machine, with a disjunction for each pair.
main :- count_solutions(orders([3,1,4,1,5,2,2,3])).

orders(Lengths) :-
    sum_list(Lengths, End), starts(Lengths, End, Starts), apart(Starts, Lengths), labeling([], Starts).

starts([], _, []).
starts([Length|Lengths], End, [Start|Starts]) :-
    Latest is End-Length, domain([Start], 0, Latest), starts(Lengths, End, Starts).

apart([], []).
apart([S|Ss], [L|Ls]) :- apart_from(Ss, Ls, S, L), apart(Ss, Ls).

apart_from([], [], _, _).
apart_from([T|Ts], [M|Ms], S, L) :- S+L #=< T #\/ T+M #=< S, apart_from(Ts, Ms, S, L).
