:- module(aggregate, [aggregate_all/3, aggregate_all/4, aggregate/3, aggregate/4, foreach/2]).

:- meta_predicate
    aggregate_all(?, 0, -), aggregate_all(?, ?, 0, -), aggregate(?, ^, -), aggregate(?, ?, ^, -), foreach(0, 0).

%! aggregate_all(+Operation, :Goal, -Result)
%  Sums up all the solutions of Goal. Operation is count, sum(Expr), max(Expr), min(Expr), max(Expr, Witness),
%  min(Expr, Witness), bag(Term), set(Term), or a compound of these. With no solutions, max and min fail.
%  Example: aggregate_all(count, member(_, [a,b]), 2), aggregate_all(max(N, X), member(X-N, [a-1,b-5]), max(5, b))
aggregate_all(Operation, Goal, Result) :-
    Operation == count,
    !,
    Counter = count(0),
    (   call(Goal),
        '$count'(Counter),
        fail
    ;   arg(1, Counter, Result)
    ).
aggregate_all(Operation, Goal, Result) :-
    template(Operation, Template),
    findall(Template, Goal, Items),
    result(Operation, Items, Result).

%! aggregate_all(+Operation, ?Discriminator, :Goal, -Result)
%  As aggregate_all/3, but solutions that agree on Discriminator and on what is summed up count once.
%  Example: aggregate_all(count, X, member(X, [a,b,a]), 2)
aggregate_all(Operation, Discriminator, Goal, Result) :-
    template(Operation, Template),
    findall(Discriminator-Template, Goal, Pairs),
    sort(Pairs, Distinct),
    pairs_values(Distinct, Items),
    result(Operation, Items, Result).

%! aggregate(+Operation, :Goal, -Result)
%! aggregate(+Operation, ?Discriminator, :Goal, -Result)
%  As aggregate_all, with one Result for each value of the free variables of Goal, as in bagof/3.
%  Example: aggregate(sum(N), member(Key-N, [a-1,b-5,a-2]), Sum), Key-Sum == a-3
aggregate(Operation, Goal, Result) :-
    template(Operation, Template),
    bagof(Template, Goal, Items),
    result(Operation, Items, Result).

aggregate(Operation, Discriminator, Goal, Result) :-
    template(Operation, Template),
    setof(Discriminator-Template, Goal, Pairs),
    pairs_values(Pairs, Items),
    result(Operation, Items, Result).

template(Operation, Template) :-
    (   var(Operation) -> instantiation_error(Operation)
    ;   operand(Operation, Operand) -> Template = Operand
    ;   compound(Operation) -> Operation =.. [_|Parts], maplist(template, Parts, Template)
    ;   domain_error(aggregate_operation, Operation)
    ).

operand(count, 1).
operand(sum(X), X).
operand(bag(X), X).
operand(set(X), X).
operand(max(X), X).
operand(min(X), X).
operand(max(X, Witness), X-Witness).
operand(min(X, Witness), X-Witness).

result(count, Items, Count) :- !, length(Items, Count).
result(sum(_), Items, Sum) :- !, sumlist(Items, Sum).
result(bag(_), Items, Bag) :- !, Bag = Items.
result(set(_), Items, Set) :- !, sort(Items, Set).
result(max(_), Items, Max) :- !, maplist(value, Items, Values), max_member(at_most, Max, Values).
result(min(_), Items, Min) :- !, maplist(value, Items, Values), min_member(at_most, Min, Values).
result(max(_, _), Items, max(Max, Witness)) :- !, maplist(keyed, Items, Pairs), max_member(key_at_most, Max-Witness, Pairs).
result(min(_, _), Items, min(Min, Witness)) :- !, maplist(keyed, Items, Pairs), min_member(key_at_most, Min-Witness, Pairs).
result(Operation, Rows, Result) :-
    \+ operand(Operation, _),
    Operation =.. [Name|Parts],
    (   Rows == [] -> same_length(Parts, Columns), maplist(=([]), Columns) ; transpose(Rows, Columns) ),
    maplist(result, Parts, Columns, Results),
    Result =.. [Name|Results].

% What is no arithmetic expression is compared in the standard order.
value(Term, Value) :- catch(Value is Term, error(type_error(evaluable, _), _), Value = Term).

keyed(Term-Witness, Value-Witness) :- value(Term, Value).

at_most(X, Y) :- (   number(X), number(Y) -> X =< Y ; X @=< Y ).

key_at_most(X-_, Y-_) :- at_most(X, Y).

%! foreach(:Generator, :Goal)
%  Runs Goal for each solution of Generator. Unlike forall/2, it keeps the bindings and the constraints.
%  Example: foreach(member(N, [1,2]), dif(X, N)), \+ X = 2
foreach(Generator, Goal) :-
    term_variables(Generator, Own),
    term_variables(Own-Goal, All),
    append(Own, Shared, All),
    findall(Shared-Goal, Generator, Instances),
    maplist(run_sharing(Shared), Instances).

run_sharing(Shared, Shared-Goal) :- call(Goal).
