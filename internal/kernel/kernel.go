package kernel

// Strip is the number of rows that are stored together: one cache line a column.
const Strip = 8

// TileStrips is the number of strips that a product works on at a time.
const TileStrips = 3

// Block is a dense matrix stored in strips of rows. Entry (i, j) is
// Data[i/Strip*Stride + j*Strip + i%Strip].
type Block struct {
	Data   []float64
	Stride int
}

// Strips returns how many strips hold the given number of rows.
func Strips(rows int) int { return (rows + Strip - 1) / Strip }

// Offset returns where row i starts in b.Data.
func (b Block) Offset(i int) int { return int(uint(i)/Strip)*b.Stride + int(uint(i)%Strip) }

// From returns the part of b that starts at the given strip and column.
func (b Block) From(strip, column int) Block {
	return Block{b.Data[strip*b.Stride+column*Strip:], b.Stride}
}

// SubtractProduct subtracts A·Bᵀ from the leading columns of c, where A is the
// leading strips of a, B is rows from…to−1 of b, and both have depth columns.
func SubtractProduct(c, a, b Block, strips, from, to, depth int) {
	product(c, a, b, strips, from, to, depth, false)
}

// NegatedProduct is SubtractProduct as if c were zero.
func NegatedProduct(c, a, b Block, strips, from, to, depth int) {
	product(c, a, b, strips, from, to, depth, true)
}

func product(c, a, b Block, strips, from, to, depth int, overwrite bool) {
	for s := 0; s < strips; s += TileStrips {
		height := min(TileStrips, strips-s)
		for j := from; j < to; {
			width := min(Strip-j%Strip, to-j)
			tilePortable(c.From(s, j-from), a.From(s, 0), b.Data[b.Offset(j):], height, width, depth, overwrite)
			j += width
		}
	}
}

// AddScattered adds entry (i, j) of the one strip in source to
// target[rows[i]+columns[j]], skipping the negative rows. Both lists are
// ascending offsets into a Block.
func AddScattered(target []float64, rows *[Strip]int32, columns []int32, source []float64) {
	addScatteredPortable(target, rows, columns, source)
}

// ScaleColumns sets column j of the one strip in target to scale[j] times that of source.
func ScaleColumns(target, source, scale []float64) {
	scaleColumnsPortable(target, source, scale)
}

// SolveTriangle replaces X, the leading strips of x, by X·T⁻ᵀ. T is lower
// triangular, of order len(inverse) ≤ Strip; the one strip t holds what is
// below its diagonal, and inverse the reciprocals of that diagonal.
func SolveTriangle(x Block, strips int, t, inverse []float64) {
	solveTrianglePortable(x, strips, t, inverse)
}

// SubtractTimesVector subtracts A·x from y, whose length is a multiple of Strip.
func SubtractTimesVector(y []float64, a Block, x []float64) {
	subtractTimesVectorPortable(y, a, x)
}

// SubtractTransposedTimesVector subtracts Aᵀ·x from y. The length of x is a multiple of Strip.
func SubtractTransposedTimesVector(y []float64, a Block, x []float64) {
	subtractTransposedTimesVectorPortable(y, a, x)
}
