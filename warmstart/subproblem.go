package warmstart

import "gonum.org/v1/gonum/floats"

// negligibleRest is the weight below which the unchosen columns have no centre
// of gravity to speak of: finding it divides by this weight squared.
const negligibleRest = 1e-6

// subproblem reweights k chosen columns. Its points are those columns and, last,
// the centre of gravity of the rest; a solution is a convex combination of them.
type subproblem struct {
	k        int
	squared  float64   // the residual's norm, squared
	products []float64 // of the chosen columns with the residual
	gram     []float64 // of the points, k+1 by k+1
	weights  []float64 // of the points, now
	shares   []float64 // of the points, in the solution
	path     *pathFollower
}

func newSubproblem(points int) *subproblem {
	return &subproblem{
		products: make([]float64, points),
		gram:     make([]float64, points*points),
		weights:  make([]float64, points),
		shares:   make([]float64, points),
		path:     newPathFollower(points),
	}
}

func (s *subproblem) reset(k int, residual float64) {
	s.k, s.squared = k, residual*residual
	s.weights, s.shares = s.weights[:k+1], s.shares[:k+1]
}

func (s *subproblem) at(i, j int) float64 { return s.gram[i*(s.k+1)+j] }

func (s *subproblem) setGram(i, j int, value float64) {
	s.gram[i*(s.k+1)+j], s.gram[j*(s.k+1)+i] = value, value
}

// restFactor is what the solution multiplies the unchosen weights by.
func (s *subproblem) restFactor() float64 {
	if s.weights[s.k] == 0 {
		return 0
	}
	return s.shares[s.k] / s.weights[s.k]
}

// solve sets shares. Point 0 is the column at the widest angle.
func (s *subproblem) solve(algorithm Algorithm) {
	s.weights[s.k] = max(0, 1-floats.Sum(s.weights[:s.k]))
	switch algorithm {
	case VonNeumann:
		s.vonNeumann()
	case WeightReduction:
		s.reduceWeight()
	case Pair:
		s.nearestInTriangle(s.addRest())
	default:
		points := s.addRest()
		s.path.solve(s.shares[:points], s.gram, s.k+1, s.squared)
	}
}

// vonNeumann projects the origin on the segment from the residual to point 0.
func (s *subproblem) vonNeumann() {
	v := s.products[0]
	lambda := (1 - v) / (s.squared - 2*v + 1)
	floats.ScaleTo(s.shares, lambda, s.weights)
	s.shares[0] += 1 - lambda
}

// reduceWeight moves the best amount of weight from point 1 to point 0.
func (s *subproblem) reduceWeight() {
	copy(s.shares, s.weights)
	if s.k < 2 {
		return
	}
	if distance := s.squaredDistance(0, 1); distance > 0 {
		moved := min(s.weights[1], (s.products[1]-s.products[0])/distance)
		s.shares[0] += moved
		s.shares[1] -= moved
	}
}

func (s *subproblem) squaredDistance(i, j int) float64 {
	return s.at(i, i) - 2*s.at(i, j) + s.at(j, j)
}

// addRest completes the Gram matrix with the rest's centre of gravity,
// (residual − Σ wᵢPᵢ) / (1 − Σ wᵢ). It returns the number of points to use.
func (s *subproblem) addRest() (points int) {
	clear(s.shares)
	rest := s.weights[s.k]
	if rest < negligibleRest {
		return s.k
	}
	squared := s.squared
	for i, weight := range s.weights[:s.k] {
		product := s.products[i] - floats.Dot(s.gram[i*(s.k+1):][:s.k], s.weights[:s.k])
		squared -= weight * (s.products[i] + product)
		s.setGram(i, s.k, product/rest)
	}
	s.setGram(s.k, s.k, max(0, squared)/(rest*rest))
	return s.k + 1
}

// nearestInTriangle projects the origin on the hull of up to three points, by
// going through the cases of the optimality conditions: inside, or on an edge.
func (s *subproblem) nearestInTriangle(points int) {
	if points == 3 && s.insideTriangle() {
		return
	}
	s.shares[0] = 1
	best := s.at(0, 0)
	for i := range points {
		for j := range i {
			distance, slope := s.squaredDistance(i, j), s.at(i, i)-s.at(i, j)
			if distance <= 0 {
				continue
			}
			t := min(1, max(0, slope/distance))
			if value := s.at(i, i) - 2*t*slope + t*t*distance; value < best {
				best = value
				clear(s.shares)
				s.shares[i], s.shares[j] = 1-t, t
			}
		}
	}
}

// insideTriangle projects the origin on the plane of the three points, and
// takes that if it lies between them.
func (s *subproblem) insideTriangle() bool {
	a, b := s.squaredDistance(0, 2), s.squaredDistance(1, 2)
	u, v := s.at(2, 2)-s.at(0, 2), s.at(2, 2)-s.at(1, 2)
	cross := s.at(0, 1) + u + v - s.at(2, 2)
	determinant := a*b - cross*cross
	first, second := (u*b-v*cross)/determinant, (v*a-u*cross)/determinant
	if !(determinant > flatTriangle*a*b && first >= 0 && second >= 0 && first+second <= 1) {
		return false
	}
	s.shares[0], s.shares[1], s.shares[2] = first, second, 1-(first+second)
	return true
}

// flatTriangle is the squared sine below which two edges count as parallel.
const flatTriangle = 1e-12
