package presolve

// queue is a first-in, first-out set of small numbers.
type queue struct {
	ring         []int32
	queued       []bool
	head, length int
}

func newQueue(size int) queue {
	return queue{ring: make([]int32, size), queued: make([]bool, size)}
}

func (q *queue) push(k int32) {
	if q.queued[k] {
		return
	}
	q.queued[k] = true
	tail := q.head + q.length
	if tail >= len(q.ring) {
		tail -= len(q.ring)
	}
	q.ring[tail] = k
	q.length++
}

func (q *queue) pop() int32 {
	k := q.ring[q.head]
	q.queued[k] = false
	q.length--
	if q.head++; q.head == len(q.ring) {
		q.head = 0
	}
	return k
}
