% answer: 1
% search: first
% gecode: -c-d 1000000
% A first colouring of a graph with 2,000 nodes and 100,000 edges: the cost of posting.
main :- count_solutions(once(colouring(2000, 50, 60))).

colouring(Nodes, Degree, Colours) :-
    length(List, Nodes), domain(List, 1, Colours), append(List, List, Ring),
    rounds(Degree, List, Ring), labeling([], List).

% Round R joins each node to the one that is 1 + 17*R further along the ring.
rounds(0, _, _) :- !.
rounds(Left, List, Ring) :-
    Ring = [_|Others], edges(List, Others), length(Skipped, 17), append(Skipped, Further, Ring),
    Next is Left-1, rounds(Next, List, Further).

edges([], _).
edges([A|As], [B|Bs]) :- A #\= B, edges(As, Bs).
