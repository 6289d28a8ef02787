package main

import (
	"github.com/urfave/cli/v2"

	"github.com/cornerlp/corner"
	"github.com/cornerlp/corner/lp"
)

func readBasis(*cli.Context, string, *lp.Model) (*lp.Basis, error) {
	return nil, usageErrorf("basis files are not supported yet")
}

func checkOutputs(c *cli.Context, _ string) error {
	if c.IsSet("write-basis") || c.IsSet("write-solution") {
		return usageErrorf("basis and solution files are not supported yet")
	}
	return nil
}

func writeOutputs(*cli.Context, *lp.Model, *corner.Result) error { return nil }
