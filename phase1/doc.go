// Package phase1 has the boundary-direction search of Luh and Tsaih, "An
// efficient search direction for linear programming problems" (2002).
//
// At a point on the boundary of the feasible region, let h be the normalized sum
// of the active constraints' unit normals, and c the normalized cost. The
// direction h − c leads inwards and downhill, and the search follows it to the
// next boundary. Equations have no inward side, so it moves within their null
// space.
//
// # Preparing an interior-point start
//
// Mehrotra's least-squares point meets the primal and the dual equations, but
// breaks bounds, and centring it shifts every variable by more than the worst
// violation. [Search] runs the search on the paper's Step 0 problem,
//
//	min t   subject to   lower − t ≤ v ≤ upper + t,   v on the equations,
//
// once for the values and once for the reduced costs. The point stays on the
// equations, its worst violations never grow, and a step costs one projection.
// It is still to be centred.
package phase1
