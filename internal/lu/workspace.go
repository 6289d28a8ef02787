package lu

import (
	"math"
	"math/bits"

	"github.com/cornerlp/corner/internal/sparse"
)

// markedShare is the work, as a share of the rows, after which a solve stops
// marking its nonzeros: looking at every slot then costs less.
const markedShare = 0.5

// workspace is the vector of a solve, by slot. It is zero between solves.
type workspace struct {
	x []float64
	// marks has a bit for every slot that may be nonzero, until the solve is dense.
	marks []uint64
	// work counts the entries that the solve has visited.
	work, markedWork int
	// tiny is the size up to which an entry is dropped.
	tiny float64
}

func newWorkspace(rows, slots int) workspace {
	return workspace{
		x: make([]float64, slots), marks: make([]uint64, words(slots)),
		markedWork: int(markedShare * float64(rows)),
	}
}

func words(slots int) int { return (slots + 63) >> 6 }

func mark(marks []uint64, slot int32) { marks[slot>>6] |= 1 << (slot & 63) }

// dense reports whether the solve has stopped marking.
func (w *workspace) dense() bool { return w.work > w.markedWork }

// markRange marks slots from..to, and counts them as visited.
func (w *workspace) markRange(from, to int) {
	if w.work += to - from; !w.dense() {
		for slot := from; slot < to; slot++ {
			mark(w.marks, int32(slot))
		}
	}
}

// unmarkFrom clears the marks of slot and all later ones.
func (w *workspace) unmarkFrom(slot int) {
	w.marks[slot>>6] &= 1<<(slot&63) - 1
	clear(w.marks[slot>>6+1:])
}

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
	w.work = len(v.Index)
	// A small vector, such as a residual, is solved as accurately as any other.
	w.tiny = dropTolerance * min(1, largest)
	v.Index = v.Index[:0]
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
	if w.dense() {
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
