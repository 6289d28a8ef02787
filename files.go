package corner

import (
	"io"
	"os"

	"github.com/cornerlp/corner/lp"
	"github.com/cornerlp/corner/lp/mps"
)

// ReadFile reads a model in MPS or CPLEX LP format, plain or compressed by gzip
// or bzip2. The content says which, not the name. A fault in the file is an
// [*lp.FileError].
func ReadFile(path string) (*lp.Model, error) {
	return ReadFileWith(path, lp.ReadOptions{})
}

// ReadFileWith is [ReadFile] with warnings and limits.
func ReadFileWith(path string, opts lp.ReadOptions) (*lp.Model, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if opts.Name == "" {
		opts.Name = path
	}
	return Read(file, opts)
}

// Read is [ReadFileWith] for a stream.
func Read(r io.Reader, opts lp.ReadOptions) (*lp.Model, error) {
	return mps.Read(r, opts)
}
