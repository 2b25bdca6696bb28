% answer: 100000
% skip: gnu
% Plain Prolog: rules that are asserted and called once, so that compiling them does not pay.
:- dynamic(doubled/2).

main :- count_solutions(fresh_rule_holds).

fresh_rule_holds :-
    between(1, 100000, N), assertz((doubled(N, Twice) :- Twice is N*2, Twice > 0, keep(Twice))), doubled(N, _).

keep(_).
