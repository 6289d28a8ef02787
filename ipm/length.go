package ipm

const (
	// maxReach is as far as a ratio test looks. It is beyond a full step, so that
	// one can be taken with room to spare.
	maxReach = 1.1
	// A step leaves the blocking pair blockingProduct times the mean product,
	// but goes between leastShare and mostShare of the way to the bound.
	blockingProduct       = 0.1
	leastShare, mostShare = 0.9, 1 - 1e-6
)

// lengths are multiples of a direction's primal and dual parts.
type lengths struct {
	primal, dual float64
}

func (l lengths) capped() lengths { return lengths{min(l.primal, 1), min(l.dual, 1)} }

// reach returns the steps along d at which a variable meets its bound.
func (p *path) reach(d *iterate) lengths {
	primal, _ := p.ratioTest(d.x, p.inverseX)
	dual, _ := p.ratioTest(d.z, p.inverseZ)
	return lengths{primal, dual}
}

// ratioTest returns the longest step, and the variable that blocks it or -1.
func (p *path) ratioTest(d, inverse []float64) (reach float64, blocking int) {
	least, blocking := -1/maxReach, -1
	for j := p.form.free; j < len(d); j++ {
		if rate := d[j] * inverse[j]; rate < least {
			least, blocking = rate, j
		}
	}
	return -1 / least, blocking
}

// muAfter is the mean product after a step along the direction.
func (p *path) muAfter(step lengths) float64 {
	at, d := p.at, p.direction
	sum := 0.0
	for j := p.form.free; j < len(at.x); j++ {
		sum += (at.x[j] + step.primal*d.x[j]) * (at.z[j] + step.dual*d.z[j])
	}
	return max(sum, 0) / p.form.pairs()
}

// stepLengths is Mehrotra's rule: stop short of the bound by so much that the
// blocking variable's product stays a fair share of the mean.
func (p *path) stepLengths() lengths {
	at, d := p.at, p.direction
	full := p.reach(d).capped()
	product := blockingProduct * p.muAfter(full)
	shorten := func(v, dv, inverse, partner, dPartner []float64, partnerStep float64) float64 {
		reach, j := p.ratioTest(dv, inverse)
		if j < 0 {
			return 1
		}
		share := 1 - product/(v[j]*(partner[j]+partnerStep*dPartner[j]))
		if !(share > leastShare && share <= 1) {
			share = leastShare
		}
		return min(min(share, mostShare)*reach, 1)
	}
	return lengths{
		shorten(at.x, d.x, p.inverseX, at.z, d.z, full.dual),
		shorten(at.z, d.z, p.inverseZ, at.x, d.x, full.primal),
	}
}
