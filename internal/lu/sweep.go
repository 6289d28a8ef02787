package lu

import (
	"math"
	"math/bits"

	"github.com/cornerlp/corner/internal/sparse"
)

// subtract is x[index] -= factor·value.
func subtract(x []float64, index []int32, value []float64, factor float64) {
	value = value[:len(index)]
	for k, i := range index {
		x[i] -= factor * value[k]
	}
}

// subtractMarking is subtract, and marks what it touches.
func subtractMarking(x []float64, marks []uint64, index []int32, value []float64, factor float64) {
	value = value[:len(index)]
	for k, i := range index {
		x[i] -= factor * value[k]
		mark(marks, i)
	}
}

// ascend solves in place for slots from..to, with a triangle whose lines reach
// later slots.
func (w *workspace) ascend(t *triangle, from, to int) {
	if w.dense() {
		w.ascendDense(t, from, to)
		return
	}
	x, marks, lines := w.x, w.marks[:words(to)], t.lines[:to]
	wanted := ^uint64(0) << (from & 63)
	for word := from >> 6; word < len(marks); word, wanted = word+1, ^uint64(0) {
		for pending := marks[word] & wanted; pending != 0; {
			bit := bits.TrailingZeros64(pending)
			slot := word<<6 + bit
			if slot >= len(lines) {
				return
			}
			l := &lines[slot]
			value := x[slot] * l.inverse
			if !(math.Abs(value) > w.tiny) {
				value = 0
			} else if l.from < l.to {
				if w.work += int(l.to - l.from); w.dense() {
					w.ascendDense(t, slot, to)
					return
				}
				subtractMarking(x, marks[:cap(marks)], t.index[l.from:l.to], t.value[l.from:l.to], value)
			}
			x[slot] = value
			pending = marks[word] & (^uint64(1) << (bit & 63))
		}
	}
}

func (w *workspace) ascendDense(t *triangle, from, to int) {
	x, lines := w.x, t.lines[:to]
	for slot := from; slot < len(lines); slot++ {
		if x[slot] == 0 {
			continue
		}
		l := &lines[slot]
		value := x[slot] * l.inverse
		if !(math.Abs(value) > w.tiny) {
			x[slot] = 0
			continue
		}
		x[slot] = value
		w.work += int(l.to - l.from)
		subtract(x, t.index[l.from:l.to], t.value[l.from:l.to], value)
	}
}

// descend solves for slots from..to, with a triangle whose lines reach earlier
// slots, and moves them to v. The later slots must have been moved already.
func (w *workspace) descend(t *triangle, from, to int, v *sparse.Vector, placeOf []int32) {
	if w.dense() {
		w.descendDense(t, from, to, v, placeOf)
		return
	}
	x, marks := w.x, w.marks
	for word := words(to) - 1; word >= from>>6; word-- {
		for marks[word] != 0 {
			bit := bits.Len64(marks[word]) - 1
			slot := word<<6 + bit
			if slot < from {
				return
			}
			marks[word] &^= 1 << (bit & 63)
			l := &t.lines[slot]
			value := x[slot] * l.inverse
			if math.Abs(value) > w.tiny {
				if w.work += int(l.to - l.from); w.dense() {
					w.descendDense(t, from, slot+1, v, placeOf)
					return
				}
				v.Put(placeOf[slot], value)
				subtractMarking(x, marks, t.index[l.from:l.to], t.value[l.from:l.to], value)
			}
			x[slot] = 0
		}
	}
}

func (w *workspace) descendDense(t *triangle, from, to int, v *sparse.Vector, placeOf []int32) {
	clear(w.marks)
	x, lines := w.x, t.lines[:to]
	for slot := len(lines) - 1; slot >= from; slot-- {
		if x[slot] == 0 {
			continue
		}
		l := &lines[slot]
		value := x[slot] * l.inverse
		x[slot] = 0
		if math.Abs(value) > w.tiny {
			v.Put(placeOf[slot], value)
			w.work += int(l.to - l.from)
			subtract(x, t.index[l.from:l.to], t.value[l.from:l.to], value)
		}
	}
}
