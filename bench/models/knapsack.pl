% answer: 250
% The most valuable load of 30 things under two limits: branch and bound on long sums.
main :- least(Left, load(30, Xs, Left), Xs).

load(N, Xs, Left) :-
    length(Xs, N), domain(Xs, 0, 1), domain([Left], 0, 500),
    weighted(Xs, 1, 37, Weight), Weight #=< 150, weighted(Xs, 1, 53, Bulk), Bulk #=< 160,
    weighted(Xs, 1, 71, Worth), Worth+Left #= 400.

weighted([], _, _, 0).
weighted([X|Xs], I, Seed, Sum+Factor*X) :- Factor is I*I*Seed mod 23+1, Next is I+1, weighted(Xs, Next, Seed, Sum).
