package corner_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/rs/zerolog"

	"github.com/cornerlp/corner"
)

func ExampleEvent() {
	model, err := corner.ReadFile("testdata/bakery.mps")
	if err != nil {
		log.Fatal(err)
	}
	ctx, file := context.Background(), new(bytes.Buffer)

	logger := zerolog.New(file)
	result, err := corner.Solve(ctx, model, corner.Options{
		Method: corner.Dual,
		Logger: &logger,
		OnEvent: func(e corner.Event) {
			if e.Kind == corner.EventTransition {
				fmt.Println(e.From.Name, "ended")
			}
		},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, "with", strings.Count(file.String(), `"event":"transition"`), "transitions in the log")
	// Output:
	// presolve ended
	// simplex ended
	// postsolve ended
	// optimal with 3 transitions in the log
}
