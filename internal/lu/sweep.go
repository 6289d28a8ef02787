package lu

import (
	"math"
	"math/bits"

	"github.com/cornerlp/corner/internal/sparse"
)

// markedShare is the work, as a share of the slots, after which a solve stops
// marking its nonzeros: looking at every slot then costs less.
const markedShare = 0.5

// workspace is the vector of a solve, by slot. It is zero between solves.
type workspace struct {
	x []float64
	// marks has a bit for every slot that may be nonzero, unless dense is set.
	marks []uint64
	dense bool
	// budget is the work left before the solve turns dense.
	budget int
	// tiny is the size up to which an entry is dropped.
	tiny float64
}

func newWorkspace(slots int) workspace {
	return workspace{x: make([]float64, slots), marks: make([]uint64, words(slots))}
}

func words(slots int) int { return (slots + 63) >> 6 }

func mark(marks []uint64, slot int32) { marks[slot>>6] |= 1 << (slot & 63) }

// load moves v into the workspace, and leaves v zero.
func (w *workspace) load(v *sparse.Vector, slotOf []int32) {
	x, marks, values := w.x, w.marks, v.Value
	largest := 0.0
	for _, i := range v.Index {
		slot, value := slotOf[i], values[i]
		x[slot], values[i] = value, 0
		mark(marks, slot)
		if size := math.Abs(value); size > largest {
			largest = size
		}
	}
	w.budget = int(markedShare*float64(len(slotOf))) - len(v.Index)
	w.dense = w.budget < 0
	// A small vector, such as a residual, is solved as accurately as any other.
	w.tiny = dropTolerance * min(1, largest)
	v.Index = v.Index[:0]
}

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

// ascend solves in place with a triangle whose lines reach later slots, and
// which is the identity before slot first. It returns the entries visited.
func (w *workspace) ascend(t *triangle, first int) (work int) {
	if w.dense {
		return w.ascendDense(t, first)
	}
	x, marks := w.x, w.marks[:words(len(t.lines))]
	for word := first >> 6; word < len(marks); word++ {
		for pending := marks[word]; pending != 0; {
			bit := bits.TrailingZeros64(pending)
			slot := word<<6 + bit
			l := &t.lines[slot]
			value := x[slot] * l.inverse
			if !(math.Abs(value) > w.tiny) {
				value = 0
			} else if l.from < l.to {
				if work += int(l.to - l.from); work > w.budget {
					w.dense = true
					return work + w.ascendDense(t, slot)
				}
				subtractMarking(x, marks, t.index[l.from:l.to], t.value[l.from:l.to], value)
			}
			x[slot] = value
			pending = marks[word] & (^uint64(1) << (bit & 63))
		}
	}
	w.budget -= work
	return work
}

func (w *workspace) ascendDense(t *triangle, first int) (work int) {
	lines := t.lines
	x := w.x[:len(lines)]
	for slot := first; slot < len(lines); slot++ {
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
		work += int(l.to - l.from)
		subtract(x, t.index[l.from:l.to], t.value[l.from:l.to], value)
	}
	return work
}

// descend solves with a triangle whose lines reach earlier slots, and moves the
// result to the zero vector v. It returns the entries visited.
func (w *workspace) descend(t *triangle, v *sparse.Vector, placeOf []int32) (work int) {
	if w.dense {
		return w.descendDense(t, len(t.lines)-1, v, placeOf)
	}
	x, marks := w.x, w.marks
	for word := words(len(t.lines)) - 1; word >= 0; word-- {
		for marks[word] != 0 {
			bit := bits.Len64(marks[word]) - 1
			marks[word] &^= 1 << (bit & 63)
			slot := word<<6 + bit
			l := &t.lines[slot]
			value := x[slot] * l.inverse
			if math.Abs(value) > w.tiny {
				if work += int(l.to - l.from); work > w.budget {
					return work + w.descendDense(t, slot, v, placeOf)
				}
				v.Put(placeOf[slot], value)
				subtractMarking(x, marks, t.index[l.from:l.to], t.value[l.from:l.to], value)
			}
			x[slot] = 0
		}
	}
	return work
}

func (w *workspace) descendDense(t *triangle, last int, v *sparse.Vector, placeOf []int32) (work int) {
	clear(w.marks)
	lines := t.lines[:last+1]
	x := w.x[:len(lines)]
	for slot := len(lines) - 1; slot >= 0; slot-- {
		if x[slot] == 0 {
			continue
		}
		l := &lines[slot]
		value := x[slot] * l.inverse
		x[slot] = 0
		if math.Abs(value) > w.tiny {
			v.Put(placeOf[slot], value)
			work += int(l.to - l.from)
			subtract(x, t.index[l.from:l.to], t.value[l.from:l.to], value)
		}
	}
	return work
}

// gather copies the nonzeros among the first slots to list.
func (w *workspace) gather(list *entries, slots int) {
	index, value := resize(list.index, slots), resize(list.value, slots)
	count, tiny := 0, w.tiny
	keep := func(slot int, x float64) {
		index[count], value[count] = int32(slot), x
		if math.Abs(x) > tiny {
			count++
		}
	}
	if w.dense {
		for slot, x := range w.x[:slots] {
			keep(slot, x)
		}
	} else {
		for word, pending := range w.marks[:words(slots)] {
			for ; pending != 0; pending &= pending - 1 {
				slot := word<<6 + bits.TrailingZeros64(pending)
				keep(slot, w.x[slot])
			}
		}
	}
	list.index, list.value = index[:count], value[:count]
}

// unmarkFrom clears the marks of slot and all later ones.
func (w *workspace) unmarkFrom(slot int) {
	w.marks[slot>>6] &= 1<<(slot&63) - 1
	clear(w.marks[slot>>6+1:])
}

// discard zeroes the workspace, whose nonzeros are those of list.
func (w *workspace) discard(list *entries) {
	for _, slot := range list.index {
		w.x[slot] = 0
	}
	clear(w.marks)
}

// dot is the inner product of two lists.
func (w *workspace) dot(a, b *entries) float64 {
	if len(a.index) > len(b.index) {
		a, b = b, a
	}
	for k, slot := range a.index {
		w.x[slot] = a.value[k]
	}
	sum := 0.0
	for k, slot := range b.index {
		sum += b.value[k] * w.x[slot]
	}
	for _, slot := range a.index {
		w.x[slot] = 0
	}
	return sum
}
