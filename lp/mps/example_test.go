package mps_test

import (
	"errors"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/cornerlp/corner/lp"
	"github.com/cornerlp/corner/lp/mps"
)

func Example() {
	const text = `NAME mix
ROWS
 N cost
 G need
COLUMNS
 oats cost 2 need 1
 rye cost 3 need 1.5
RHS
 rhs need 10
ENDATA`
	model, err := mps.Read(strings.NewReader(text), lp.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	model.Upper[0] = 4
	if err := mps.Write(os.Stdout, model, lp.WriteOptions{}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// NAME          mix
	// ROWS
	//  N  cost
	//  G  need
	// COLUMNS
	//     oats      cost      2
	//     oats      need      1
	//     rye       cost      3
	//     rye       need      1.5
	// RHS
	//     RHS       need      10
	// BOUNDS
	//  UP BND       oats      4
	// ENDATA
}

func ExampleError() {
	_, err := mps.Read(strings.NewReader("ROWS\n N cost\nCOLUMNS\n oats cots 2\n"), lp.ReadOptions{Name: "mix.mps"})
	if fault, ok := errors.AsType[*mps.Error](err); ok {
		fmt.Println(fault.Line)
		fmt.Println(fault)
	}
	// Output:
	// 4
	// mix.mps: line 4: row "cots" is not declared in ROWS (in "oats cots 2")
}
