// Package presolve makes a model smaller, and maps a solution of the smaller
// model back.
//
// # Input and output
//
// [Run] takes a valid model and returns a [Reduction], whose model has the same
// status and the same optimal objective. [Reduction.Postsolve] turns its
// solution into one of the original: values, duals, basis and certificate.
//
// # Invariants
//
// Every reduction is justified by the model as it stands at that moment, never
// by a bound deduced earlier, so no two can rely on each other. No column bound
// is tightened unless the row that implies it leaves the model, because an
// optimal basis could not then be restored without pivots.
//
// Each reduction pushes a step on a stack. Given an optimal basic solution of
// the model after the reduction, the step's undo gives one of the model before
// it; given any basis, it gives a basis. A nonbasic fixed variable is always at
// the side that the sign of its dual names, since an undo may part its bounds.
// A ray is undone by the same steps, with the costs or the bounds taken as zero.
//
// # Order of work
//
// Reductions that are found in constant time, from row activities and column
// locks that are kept up to date, run from two queues. The others sweep the
// model, for as long as a round of sweeps still shrinks it.
//
// The reductions are those of E. D. Andersen and K. D. Andersen, "Presolving in
// linear programming", Mathematical Programming 71 (1995), and one more: rows
// that are parallel but for a singleton column each become a single row.
package presolve
