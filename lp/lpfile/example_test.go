package lpfile_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/cornerlp/corner/lp"
	"github.com/cornerlp/corner/lp/lpfile"
)

func Example() {
	const text = `
max  3x + 2y
st   -4 <= x - y <= 7
     x + y + x <= 8
end`
	model, err := lpfile.Read(strings.NewReader(text), lp.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	options := lp.WriteOptions{Portable: true, Warn: func(message string) { fmt.Println(`\`, message) }}
	if err := lpfile.Write(os.Stdout, model, options); err != nil {
		log.Fatal(err)
	}
	// Output:
	// \ two-sided rows are written as two rows each (1, the first "c1" and "c1_upper")
	// Maximize
	//  obj: 3 x + 2 y
	// Subject To
	//  c1: x - y >= -4
	//  c2: 2 x + y <= 8
	//  c1_upper: x - y <= 7
	// End
}
