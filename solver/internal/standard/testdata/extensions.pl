% What goes beyond ISO in the default dialect, where SWI-Prolog cannot serve as a judge.

deterministic(Goal) :- call_cleanup(Goal, Done = true), assertion(Done == true).

% Do-loops mean the same compiled and interpreted.
:- op(700, xfx, yields).
term_expansion((Loop yields Check), [(compiled(Id) :- Loop, Check), (:- deterministic(compiled(Id))), (:- call(call, (Loop, Check)))]) :-
    gensym(loop, Id).
:- discontiguous compiled/1.

(foreach(X, [1,2,3]), foreach(Y, Ys) do Y is X*X) yields (Ys == [1,4,9]).
(for(I, 1, 2+1), foreach(I, Is) do true) yields (Is == [1,2,3]).
(for(I, 5, 1), foreach(I, Is) do true) yields (Is == []).
(for(I, 1, 5/2), foreach(I, Is) do true) yields (Is == [1,2]).
(for(I, 9, 2, -3), foreach(I, Is) do true) yields (Is == [9,6,3]).
(for(I, 1, 6, 2), foreach(I, Is) do true) yields (Is == [1,3,5]).
(for(I, 3, 1, 2), foreach(I, Is) do true) yields (Is == []).
(foreach(_, [a,b,c]), count(_, 1, N) do true) yields (N == 3).
(count(I, 0, 2), foreach(I, Is) do true) yields (Is == [0,1,2]).
(fromto([a,b], [X|Xs], Xs, []), fromto([], Done, [X|Done], R) do true) yields (R == [b,a]).
(foreacharg(X, f(a,b), I), foreach(I-X, Ps) do true) yields (Ps == [1-a,2-b]).
(foreacharg(_, atom) do fail) yields true.
(K = 10, (foreach(X, [1,2]), foreach(Y, Ys), param(K) do Y is X+K)) yields (Ys == [11,12]).
(foreach(X, [1,2]) do Local = X, Local > 0) yields true.
(foreach(_, [1,2]), param(Shared) do Shared = 1) yields (Shared == 1).
(for(I, 1, 2), foreach(Row, Rows) do (for(J, 1, 2), foreach(I-J, Row), param(I) do true)) yields (Rows == [[1-1,1-2],[2-1,2-2]]).
(foreach(X, [[a],[b]]), foreach(Y, Ys) do (foreach(X, [1]) do X == 1), Y = X) yields (Ys == [[a],[b]]).
(for(I, 1, 2)*foreach(X, [a,b]), foreach(I-X, Ps) do true) yields (Ps == [1-a,1-b,2-a,2-b]).
(for(I, 1, 3) >> (for(J, I+1, 3), param(I)), foreach(I-J, Ps) do true) yields (Ps == [1-2,1-3,2-3]).
(foreach(Row, [[A],[B,C]]) >> foreach(X, Row), foreach(X, Xs) do true) yields (Xs == [A,B,C]).
(multifor([I,J], 1, 2), foreach(I-J, Ps) do true) yields (Ps == [1-1,1-2,2-1,2-2]).
(multifor(Index, [2,1], [1,3], [-1,2]), foreach(Index, All) do true) yields (All == [[2,1],[2,3],[1,1],[1,3]]).
(foreachelem(X, '[]'('[]'(a,b),'[]'(c,d)), [_,J]), foreach(J-X, Ps) do true) yields (Ps == [1-a,2-b,1-c,2-d]).
(foreachindex(Index, '[]'(a,b)), foreach(Index, All) do true) yields (All == [[1],[2]]).
(length(Vs, 2), (foreach(V, Vs), param(Top) do V #< Top), Top = 3) yields (Vs = [W|_], fd_max(W, 2)).

:- gives(Ys, (foreach(_, [1,2]), foreach(Y, Ys) do member(Y, [a,b])), [[a,a],[a,b],[b,a],[b,b]]).
:- raises(call(do, forever(_), true), domain_error(iterator, forever(_))).
:- raises(call(do, _, true), instantiation_error).
:- raises((for(_, 1, _) do true), instantiation_error).

letters(List) --> (foreach(X, List) do [X], ",").
:- phrase(letters([0'a,0'b]), Codes), Codes == "a,b,".

% Where SICStus and SWI-Prolog differ
:- \+ nth0(-1, [a], _), prefix([a,b], [a]), X is integer(2.7), X == 2.
:- dif(X, a), copy_term(X, Y), Y = a.

% Constraints survive lambdas, and are seen by \= and copy_term/3.
:- Top in 1..5, maplist([X]>>(X #< Top), [4]), Top == 5.
:- X in 1..3, X \= 7, \+ X \= 2, \+ memberchk(X, [0,9]), memberchk(X, [0,2]), X == 2.
:- X in 1..3, dif(X, 2), copy_term(X, Y, Goals), maplist(call, Goals), gives(Y, indomain(Y), [1,3]).
:- assertz(level(1)), assertz(level(5)), X in 4..6, retract(level(X)), gives(L, level(L), [1]).

:- block sum(-, ?, ?), sum(?, -, ?).
sum(X, Y, Z) :- Z is X+Y.
:- sum(X, Y, Z), X = 1, var(Z), Y = 2, Z == 3.
:- sum(X, 1, Z), frozen(X, Goal), Goal == user:sum(X, 1, Z).

:- create_mutable(1, M), (update_mutable(2, M), fail ; get_mutable(1, M)).
:- bb_put(key, user), bb_put(other:key, other), bb_get(key, user), bb_get(other:key, other).
:- bb_put(key, f(X)), bb_get(key, f(Y)), X \== Y, \+ bb_update(key, g, h), bb_get(key, f(_)).

:- gives(X-R, time_out(member(X, [1,2]), 60000, R), [1-success,2-success]).
:- \+ time_out(fail, 60000, _).
:- time_out(time_out((repeat, fail), 60000, Inner), 10, Outer), var(Inner), Outer == time_out.
:- time_out(time_out((repeat, fail), 10, Inner), 60000, Outer), Inner-Outer == time_out-success.
:- time_out((catch((repeat, fail), _, true), repeat, fail), 10, time_out).
:- length(Vs, 14), domain(Vs, 1, 13), all_different(Vs), time_out(labeling([], Vs), 10, time_out).

% A library's own use of a predicate is safe from the program's.
append(mine, mine, mine).
:- append([[a],[b]], [a,b]), last([a], b, [a,b]), append(mine, _, _).

:- deterministic(member(_, [a])), deterministic(append([[a],[b]], _)), deterministic(nth1(2, [a,b,c], _)).
:- deterministic(maplist(succ, [1], _)), deterministic(transpose([[1,2],[3,4]], _)), deterministic(reverse([1,2], _)).
:- deterministic(findall(X, member(X, [1,2]), _)), deterministic(setof(X, member(X-_, [1-a]), _)).
:- deterministic(between(1, 1, _)), deterministic(sub_atom(abc, 0, 1, _, _)), deterministic(ord_union([a,c], [b], _)).
:- deterministic((list_to_assoc([a-1,b-2], A), put_assoc(c, A, 3, B), del_assoc(a, B, _, _))).
:- deterministic((dif(X, Y), freeze(X, true), X = 1, Y = 2)), deterministic(aggregate_all(max(Z), member(Z, [1,2]), _)).

% The trees stay balanced and agree with a sorted list, whatever is added and removed.
step(_, Tree0-Keys0, Tree-Keys) :-
    random_between(1, 40, Key),
    (   del_assoc(Key, Tree0, _, Tree) -> ord_selectchk(Key, Keys0, Keys)
    ;   put_assoc(Key, Tree0, x, Tree), ord_add_element(Keys0, Key, Keys)
    ),
    is_assoc(Tree), assoc_to_keys(Tree, Keys).
:- length(Steps, 500), empty_assoc(Empty), foldl(step, Steps, Empty-[], _).

:- findall(N, (between(1, 200, _), random_between(1, 3, N)), Ns), sort(Ns, [1,2,3]).
:- findall(P, (between(1, 200, _), random_permutation([a,b,c], P)), Ps), sort(Ps, All), length(All, 6).
:- X is random(10^30), X > 10^20, X < 10^30.

% Sorting is stable in both directions, at every length up to a few levels of merging.
:- forall(between(0, 70, Length),
          (   findall(Key-I, (between(1, Length, I), random_member(Key, [1,2,a,f(x)])), Pairs),
              findall(Key-I, (member(Key, [1,2,a,f(x)]), member(Key-I, Pairs)), Up),
              findall(Key-I, (member(Key, [f(x),a,2,1]), member(Key-I, Pairs)), Down),
              keysort(Pairs, Up), sort(1, @>=, Pairs, Down)
          )).

% Counting costs two inferences for a solution, beside the goal's own.
cost_of(Goal, Cost) :- statistics(inferences, Before), call(Goal), statistics(inferences, After), Cost is After-Before.
:- aggregate_all(count, true, 1),
   cost_of(aggregate_all(count, between(1, 10, _), 10), Few), cost_of(aggregate_all(count, between(1, 1010, _), 1010), Many),
   Many-Few =:= 3000.
