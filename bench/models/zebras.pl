% answer: 20000
% The zebra puzzle 20,000 times: the cost of setting up a small model.
main :- count_solutions((between(1, 20000, _), zebra)).

zebra :-
    Nations = [English,Spaniard,Japanese,Italian,Norwegian], Colours = [Green,Red,Yellow,Blue,White],
    Jobs = [Painter,Sculptor,Diplomat,Violinist,Doctor], Pets = [Dog,Snails,Fox,Horse,_],
    Drinks = [Coffee,Juice,Tea,Milk,_], houses([Nations,Colours,Jobs,Pets,Drinks], All),
    English #= Red, Spaniard #= Dog, Japanese #= Painter, Italian #= Tea, Norwegian #= 1, Milk #= 3,
    Green #= Coffee, Violinist #= Juice, Diplomat #= Yellow, Sculptor #= Snails, Green #= White+1,
    next_to(Fox, Doctor), next_to(Horse, Diplomat), next_to(Norwegian, Blue), labeling([], All).

houses([], []).
houses([Group|Groups], All) :-
    domain(Group, 1, 5), all_different(Group), append(Group, Rest, All), houses(Groups, Rest).

next_to(X, Y) :- X #= Y+1 #\/ X #= Y-1.
