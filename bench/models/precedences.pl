% answer: 1
% search: first
% gecode: -c-d 1000000
% Earliest starts for 40,000 tasks with 100,000 precedences: the cost of posting propagators.
main :- count_solutions(once(starts(20000, 5))).

starts(N, Rounds) :-
    length(Early, N), length(Late, N), append(Early, Late, All), domain(All, 0, 400),
    append(Late, Late, Ring), rounds(Rounds, Early, Ring), labeling([], All).

% Each round pairs the early tasks with the late ones three further along the ring.
rounds(0, _, _) :- !.
rounds(Gap, Early, [_,_,_|Ring]) :- before(Early, Ring, Gap), Next is Gap-1, rounds(Next, Early, Ring).

before([], _, _).
before([A|As], [B|Bs], Gap) :- A+Gap #=< B, before(As, Bs, Gap).
