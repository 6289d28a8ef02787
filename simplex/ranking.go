package simplex

import (
	"math"
	"slices"
)

// sampleSize is how many merits are looked at to place a cutoff.
const sampleSize = 32

// rank is an item's merit, the square of its violation over its weight.
type rank struct {
	// square keeps the violation's sign, so that a satisfied item has no merit.
	square, weight float64
}

// ranking finds the item of greatest merit without looking at all of them: it
// lists those above a cutoff, and scans the rest only when the list runs out.
type ranking struct {
	items  []rank
	listed []bool
	list   []int32
	// No unlisted item has a merit above cutoff, and none counts unless its
	// square exceeds floor.
	cutoff, floor float64
	// target is the list's length when it is cut, which balances its scan at
	// every choice against the full scan after about that many choices.
	target int
}

func newRanking(items int) ranking {
	return ranking{
		items: make([]rank, items), listed: make([]bool, items), list: make([]int32, 0, items),
		target: 16 + int(math.Sqrt(float64(items))/2),
	}
}

// restart empties the list, ahead of a call of set for every item.
func (r *ranking) restart(tolerance float64) {
	for _, i := range r.list {
		r.listed[i] = false
	}
	r.list, r.cutoff, r.floor = r.list[:0], math.MaxFloat64, tolerance*tolerance
}

func (r *ranking) resetWeights() {
	for i := range r.items {
		r.items[i].weight = 1
	}
}

// set records an item's violation. A change of its weight must come first.
func (r *ranking) set(i int32, violation float64) {
	item := &r.items[i]
	square := violation * math.Abs(violation)
	item.square = square
	if square > r.cutoff*item.weight+r.floor && !r.listed[i] {
		r.listed[i] = true
		r.list = append(r.list, i)
	}
}

func (r *ranking) violated(i int) bool { return r.items[i].square > r.floor }

func (r *ranking) merit(i int32) float64 { return r.items[i].square / r.items[i].weight }

// best returns the violated item of greatest merit, or none.
func (r *ranking) best() int {
	best := r.scanList()
	if best == none && r.cutoff > 0 {
		r.listAll()
		best = r.scanList()
	}
	if len(r.list) > 3*r.target {
		r.cut(best)
	}
	return best
}

// scanList drops the items that have fallen under the cutoff, and returns the best.
func (r *ranking) scanList() int {
	best, bestMerit, kept := none, 0.0, 0
	for _, i := range r.list {
		merit := r.merit(i)
		stays := oneIf(merit >= r.cutoff) & oneIf(r.violated(int(i)))
		r.list[kept], r.listed[i] = i, stays == 1
		kept += stays
		if merit > bestMerit && stays == 1 {
			best, bestMerit = int(i), merit
		}
	}
	r.list = r.list[:kept]
	return best
}

func (r *ranking) listAll() {
	list, count := r.list[:len(r.items)], 0
	for i := range r.items {
		list[count] = int32(i)
		count += oneIf(r.violated(i))
	}
	r.list, r.cutoff = list[:count], 0
}

// cut raises the cutoff to leave about target items, best among them.
func (r *ranking) cut(best int) {
	var sample [sampleSize]float64
	for k := range sample {
		sample[k] = r.merit(r.list[k*len(r.list)/sampleSize])
	}
	slices.Sort(sample[:])
	r.cutoff = sample[sampleSize-1-sampleSize*r.target/len(r.list)]
	kept, ties := 0, 0
	for _, i := range r.list {
		merit := r.merit(i)
		ties += oneIf(merit == r.cutoff)
		r.listed[i] = merit > r.cutoff || merit == r.cutoff && ties <= r.target || int(i) == best
		r.list[kept] = i
		kept += oneIf(r.listed[i])
	}
	r.list = r.list[:kept]
}
