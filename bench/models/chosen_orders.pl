% answer: 40320
% As task_orders, but Prolog chooses each pair's order: the cost of posting and undoing at every node.
main :- count_solutions(orders([3,1,4,1,5,2,2,3])).

orders(Lengths) :- sum_list(Lengths, End), starts(Lengths, End, Starts), apart(Starts, Lengths).

starts([], _, []).
starts([Length|Lengths], End, [Start|Starts]) :-
    Latest is End-Length, domain([Start], 0, Latest), starts(Lengths, End, Starts).

apart([], []).
apart([S|Ss], [L|Ls]) :- apart_from(Ss, Ls, S, L), apart(Ss, Ls).

apart_from([], [], _, _).
apart_from([T|Ts], [M|Ms], S, L) :- ( S+L #=< T ; T+M #=< S ), apart_from(Ts, Ms, S, L).
