% answer: 50000
% skip: gnu
% Plain Prolog: writing a term to an atom, reading it back, and spelling it.
main :- count_solutions(round_trip).

round_trip :-
    between(1, 50000, N), format(atom(Text), "~q", [item(N, [a,b], 'X y', 1+2*3)]), term_to_atom(item(N, _, _, _), Text),
    sub_atom(Text, 0, 4, _, item), atom_chars(Text, Letters), reverse(Letters, Backwards), atom_chars(_, Backwards).
