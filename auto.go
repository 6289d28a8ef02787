package corner

import (
	"context"

	"github.com/cornerlp/corner/lp"
)

// auto solves m by Dual or Hybrid.
func (r *run) auto(m *lp.Model) *lp.Solution {
	return r.race(m)
}

// contender is one method's run in a race.
type contender struct {
	run
	events   []Event
	solution *lp.Solution
}

// race runs Dual on one thread and Hybrid on the others, until one has a verdict.
func (r *run) race(m *lp.Model) *lp.Solution {
	ctx, cancel := context.WithCancel(r.ctx)
	defer cancel()
	finished := make(chan *contender)
	enter := func(method Method, threads int) {
		c := &contender{run: *r}
		c.ctx, c.journal, c.opts.Method, c.opts.Threads = ctx, r.fork(&c.events), method, threads
		go func() {
			c.solution = c.method(m)
			finished <- c
		}()
	}
	enter(Dual, 1)
	enter(Hybrid, max(r.opts.Threads-1, 1))

	winner := <-finished
	if winner.solution.Status.IsVerdict() {
		cancel()
	}
	loser := <-finished
	if !winner.solution.Status.IsVerdict() && (loser.solution.Status.IsVerdict() || loser.opts.Method == Dual) {
		// If neither has a verdict, Dual's basis is the one that resumes.
		winner, loser = loser, winner
	}
	r.adopt(winner.journal, winner.events)
	r.opts.Method = winner.opts.Method
	r.trace().Notef(r.current().Name, "race", "%s won the race; %s had made %d iterations of %s",
		winner.opts.Method, loser.opts.Method, loser.current().Iterations, loser.current().Name)
	return winner.solution
}
