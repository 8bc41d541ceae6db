package main

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"
	"time"
)

var sample = []timing{
	{"interp", "a", map[string]time.Duration{"bysh": 10, "bash": 80, "dash": 80}},
	{"interp", "b", map[string]time.Duration{"bysh": 10, "bash": 20, "dash": 5}},
}

func TestSummaryIsGeometric(t *testing.T) {
	if got, want := summarise(sample), []summary{{"interp", 4, 2, 0.5}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestChartIsWellFormed(t *testing.T) {
	var svg struct {
		Texts []string `xml:"text"`
	}
	if err := xml.Unmarshal([]byte(chart(sample)), &svg); err != nil || !slices.Contains(svg.Texts, "0.50") {
		t.Errorf("texts %q, error %v", svg.Texts, err)
	}
}

func TestSpliceKeepsThePage(t *testing.T) {
	page := "before\n" + beginMark + "old\n" + endMark + "after\n"
	if got, err := splice(page, "new\n"); err != nil || got != strings.Replace(page, "old", "new", 1) {
		t.Errorf("got %q, %v", got, err)
	}
	if _, err := splice(beginMark+"prose\n", "new\n"); err == nil {
		t.Error("a page without the end mark would lose its text")
	}
}
