// Package lp is Corner's vocabulary: the model, and the values that the stages
// of a solve hand to one another.
//
// A [Model] is
//
//	min or max  cᵀx + c₀   subject to   RowLower ≤ Ax ≤ RowUpper,  Lower ≤ x ≤ Upper.
//
// # Variables
//
// With n columns and m rows there are n+m variables: variable j < n is column
// j, and variable n+i is the activity (Ax)ᵢ of row i. Together they satisfy
// [A −I]v = 0, so a row's bounds are simply those of its variable.
//
// # Signs
//
// A row's dual yᵢ is the change in the stated objective per unit of the row's
// active bound, and the reduced costs are c − Aᵀy, whether the model minimizes
// or maximizes. The reduced cost of row i's variable is yᵢ.
package lp
