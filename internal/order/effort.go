package order

// How much ordering is worth doing follows from a model of time, in rough
// nanoseconds. It uses counts and no clock, so that its choices repeat.
const (
	// One factorization, and the solves that go with it.
	timePerFlop    = 0.018
	timePerNonzero = 4

	// A greedy ordering of a graph; a separator takes about as long.
	timePerVertex = 1000
	timePerLink   = 30

	// autoPayback is how many factorizations' time a further attempt may take:
	// it saves about an eighth of each, in an interior-point run of some thirty.
	autoPayback = 4
	// A user who asks for dissection gets it also where it gains less.
	requestedPayback = 30
	requestedTrials  = 4

	// Separators from different seeds differ widely, but seldom improve after maxTrials.
	maxTrials = 12
)

// time predicts what the ordered columns cost in one interior-point iteration.
func (o ordering) time() float64 {
	nonzeros, flops := o.size()
	return timePerFlop*flops + timePerNonzero*float64(nonzeros)
}

// avoidableTime is the share of that time which is due to fill, in a matrix with the given links.
func (o ordering) avoidableTime(links int) float64 {
	nonzeros, _ := o.size()
	return o.time() * (1 - float64(len(o.perm)+links/2)/float64(max(nonzeros, 1)))
}

func greedyTime(vertices, links int) float64 {
	return timePerVertex*float64(vertices) + timePerLink*float64(links)
}

// affordableTrials returns how many separators to try within a budget: none
// unless it covers one and the ordering after it, and since the later trials
// gain less than the first, only a part of what it covers.
func affordableTrials(budget float64, vertices, links int) int {
	const firstTrial, laterTrial = 2, 8
	spare := budget/greedyTime(vertices, links) - firstTrial
	if !(spare >= 0) {
		return 0
	}
	return int(min(1+spare/laterTrial, maxTrials))
}
