% answer: 15517
% Plain Prolog: floats. The points of a grid that stay near the origin for 100 steps.
main :- count_solutions(inside).

inside :- between(0, 299, I), between(0, 299, J), X is I/100.0-2, Y is J/100.0-1.5, stays(100, 0.0, 0.0, X, Y).

stays(0, _, _, _, _) :- !.
stays(Steps, Re, Im, X, Y) :-
    Re*Re+Im*Im < 4.0, NextRe is Re*Re-Im*Im+X, NextIm is 2*Re*Im+Y, Left is Steps-1, stays(Left, NextRe, NextIm, X, Y).
