package stack

import "testing"

func TestPushKeepsTheItemsAndSeldomMoves(t *testing.T) {
	const count = 100_000
	var items []int
	moves := 0
	for i := range count {
		before := cap(items)
		if *Push(&items) = i; cap(items) != before {
			moves++
		}
	}
	for i, item := range items {
		if item != i {
			t.Fatalf("item %d is %d", i, item)
		}
	}
	if len(items) != count || moves > 10 {
		t.Errorf("%d items after %d moves", len(items), moves)
	}
}

func TestMakeRoomAddsNoItem(t *testing.T) {
	items := []int{1, 2}
	MakeRoom(&items)
	if len(items) != 2 || cap(items) < 3 || items[1] != 2 {
		t.Errorf("got %v with room for %d", items, cap(items))
	}
}

func TestReserveKeepsTheItems(t *testing.T) {
	items := []int{1, 2}
	Reserve(&items, 100)
	if len(items) != 2 || cap(items) < 100 || items[1] != 2 {
		t.Errorf("got %v with room for %d", items, cap(items))
	}
}

func TestRoomyKeepsItsItemsWhenItGrows(t *testing.T) {
	var s Roomy[int]
	for n := range 1000 {
		s.Reserve(n + 1)
		*s.Push() = n
	}
	s.Height = 900
	if top := s.From(898); len(top) != 2 || top[1] != 899 || *s.At(0) != 0 || *s.At(500) != 500 {
		t.Errorf("the top is %v, and the middle %d", top, *s.At(500))
	}
}
