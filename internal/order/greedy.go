package order

import (
	"context"
	"math"
)

// A rule scores a variable of the given weight; the least score is eliminated next.
type rule func(x *variable, weight int32) float32

func byDegree(x *variable, _ int32) float32 { return float32(x.degree) }

// byFill bounds the edges that eliminating x would add, per vertex eliminated:
// all pairs of its neighbours, less those known to be joined already.
func byFill(x *variable, weight int32) float32 {
	degree, clique := float32(x.degree), float32(x.clique)
	return (degree - clique) * (degree + clique - 1) / float32(2*weight)
}

// pollInterval is how many clique members are updated between looks at the context.
const pollInterval = 1 << 12

// greedy orders g by repeatedly eliminating the variable that score likes best.
// A vertex waits for all those of a lower stage; nil puts all in one stage.
func greedy(ctx context.Context, g *graph, score rule, stage []int32) ([]int32, error) {
	n := g.size()
	if stage == nil {
		stage = make([]int32, n)
	}
	weight, dense := setAsideDense(g)
	q := newQuotient(g, weight, stage)
	queue := newScoreQueue(n, float32(n)*float32(n))
	perm := make([]int32, 0, n)
	work := pollInterval
	for current, vertices := range groupByStage(stage) {
		for _, v := range vertices {
			if weight[v] > 0 {
				queue.push(v, score(&q.variables[v], weight[v]))
			}
		}
		for pivot := queue.pop(); pivot != none; pivot = queue.pop() {
			if work >= pollInterval {
				if err := ctx.Err(); err != nil {
					return nil, err
				}
				work = 0
			}
			clique := q.eliminate(pivot)
			for _, v := range clique {
				queue.remove(v)
				if weight[v] > 0 && int(stage[v]) == current {
					queue.push(v, score(&q.variables[v], weight[v]))
				}
			}
			perm = q.appendGroup(perm, pivot)
			work += len(clique) + 1
		}
	}
	return append(perm, dense...), nil
}

// A vertex is dense when its degree is far above both √n and the mean. It
// would be updated at nearly every step, and end up among the last anyway.
const (
	denseOverRoot = 10
	denseOverMean = 4
)

// setAsideDense returns weight 1 for each vertex, but 0 for the dense ones, which it lists.
func setAsideDense(g *graph) (weight, dense []int32) {
	n := float64(g.size())
	limit := max(denseOverRoot*math.Sqrt(n), denseOverMean*float64(len(g.adjacent))/n)
	weight = filled(g.size(), 1)
	for v := range g.size() {
		if float64(len(g.neighbours(v))) > limit {
			weight[v] = 0
			dense = append(dense, v)
		}
	}
	return weight, dense
}

func groupByStage(stage []int32) [][]int32 {
	var groups [][]int32
	for v, s := range stage {
		for int(s) >= len(groups) {
			groups = append(groups, nil)
		}
		groups[s] = append(groups[s], int32(v))
	}
	return groups
}
