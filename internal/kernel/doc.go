// Package kernel has the dense arithmetic of the sparse Cholesky factorization.
//
// Matrices are [Block]s, stored in strips of eight rows. That is the packed
// form in which a register-tiled product wants its operands (Goto and van de
// Geijn, Anatomy of high-performance matrix multiplication, 2008), so a factor
// kept in it is never repacked.
package kernel
