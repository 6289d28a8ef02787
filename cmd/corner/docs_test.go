package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const repository = "../.."

// fencedBlocks returns the code blocks in a language, by the page of the manual that has them.
func fencedBlocks(t *testing.T, language string) map[string][]string {
	t.Helper()
	pages, err := filepath.Glob(filepath.Join(repository, "docs", "*.md"))
	if err != nil {
		t.Fatal(err)
	}
	fence := regexp.MustCompile("(?s)```" + language + "\r?\n(.*?)```")
	blocks := map[string][]string{}
	for _, page := range append(pages, filepath.Join(repository, "README.md")) {
		for _, match := range fence.FindAllStringSubmatch(contentOf(t, page), -1) {
			blocks[filepath.Base(page)] = append(blocks[filepath.Base(page)], match[1])
		}
	}
	if len(blocks) == 0 {
		t.Fatalf("the manual has no %s examples", language)
	}
	return blocks
}

func squeeze(text string) string { return strings.Join(strings.Fields(text), " ") }

// TestManualCommands runs each "$ corner" line. The lines under it must be in
// its output, apart from times and "...".
func TestManualCommands(t *testing.T) {
	seconds := regexp.MustCompile(`\b\d+\.\d{3}\b`)
	normalize := func(text string) string { return squeeze(seconds.ReplaceAllString(text, "T")) }
	for page, blocks := range fencedBlocks(t, "console") {
		t.Run(page, func(t *testing.T) {
			dir := t.TempDir()
			if err := os.CopyFS(filepath.Join(dir, "testdata"), os.DirFS(filepath.Join(repository, "testdata"))); err != nil {
				t.Fatal(err)
			}
			t.Chdir(dir)
			var last outcome
			for line := range strings.Lines(strings.Join(blocks, "")) {
				if command, found := strings.CutPrefix(strings.Replace(line, "go run ./cmd/", "", 1), "$ corner "); found {
					command, _, _ = strings.Cut(command, " #")
					last = runCorner(t, strings.Fields(command)...)
					last.expect(t, 0)
				} else if want := normalize(line); want != "..." && !strings.Contains(normalize(last.stdout+last.stderr), want) {
					t.Errorf("no %q in\n%s", want, last.stdout)
				}
			}
		})
	}
}

// TestManualGoCodeIsFromExamples ties the manual's Go code to examples, which go test runs.
func TestManualGoCodeIsFromExamples(t *testing.T) {
	var examples strings.Builder
	err := filepath.WalkDir(repository, func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, "example_test.go") {
			examples.WriteString(contentOf(t, path))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	for page, blocks := range fencedBlocks(t, "go") {
		for _, block := range blocks {
			if !strings.Contains(squeeze(examples.String()), squeeze(block)) {
				t.Errorf("%s has code that no example has:\n%s", page, block)
			}
		}
	}
}
