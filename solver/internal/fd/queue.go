package fd

// The queues, one for each priority, are lists through Constraint.next.
type queues struct {
	heads [external + 1]Constraint // each stands before the first of its queue
	tails [8]constraintRef         // the last of each queue, or its head
}

func (q *queues) initQueues() {
	for priority := range q.heads {
		q.takeAll(Priority(priority))
	}
}

func (q *queues) wake(c *Constraint) {
	if c.state == asleep {
		q.enqueue(c)
	}
}

func (q *queues) enqueue(c *Constraint) { q.enqueueAt(c, c.priority%8) }

func (q *queues) enqueueAt(c *Constraint, priority Priority) {
	c.state, c.next = queued, 0
	q.tails[priority].get().next, q.tails[priority] = c.ref(), c.ref()
}

// first returns the front of a queue, or nil.
func (q *queues) first(priority Priority) *Constraint { return q.heads[priority].next.orNil() }

// pop takes c off the front of its queue.
func (q *queues) pop(c *Constraint, priority Priority) {
	head, next := &q.heads[priority], c.next
	if head.next = next; next == 0 {
		q.tails[priority] = head.ref()
	}
}

// takeAll empties a queue, and returns what was its front.
func (q *queues) takeAll(priority Priority) *Constraint {
	c, head := q.first(priority), &q.heads[priority]
	head.next, q.tails[priority] = 0, head.ref()
	return c
}

// costlyWaiting reports whether any propagator waits whose priority is not Constant.
func (q *queues) costlyWaiting() bool {
	return q.heads[Linear].next|q.heads[Quadratic].next|q.heads[Cubic].next != 0
}

// popCostly takes the next of those.
func (q *queues) popCostly() *Constraint {
	priority := Linear
	for q.heads[priority].next == 0 {
		priority++
	}
	c := q.first(priority)
	q.pop(c, priority)
	return c
}
