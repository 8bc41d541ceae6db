package main

import (
	"fmt"
	"math"
	"strings"
)

// The chart's layout, in pixels.
const (
	chartWidth, plotLeft, plotRight = 760, 170, 700
	plotTop, rowHeight, barHeight   = 56, 28, 11
)

// chart draws each workload's ratios as bars on a logarithmic scale. They start at 1, so a loss points left.
func chart(timings []timing) string {
	series := []struct {
		name, colour string
		ratio        func(timing) float64
	}{
		{"times as fast as bash", "#2563a8", timing.againstBash},
		{"times as fast as the fastest other shell", "#d9822b", timing.againstFastest},
	}
	low, high := 0.5, 10.0
	for _, t := range timings {
		low, high = min(low, t.againstFastest()), max(high, t.againstBash())
	}
	x := func(ratio float64) float64 {
		return plotLeft + (plotRight-plotLeft)*math.Log(ratio/low)/math.Log(high/low)
	}
	bottom := plotTop + rowHeight*len(timings)

	var svg strings.Builder
	draw := func(format string, args ...any) { fmt.Fprintf(&svg, format+"\n", args...) }
	draw(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="12">`, chartWidth, bottom+12)
	draw(`<rect width="100%%" height="100%%" fill="white"/>`)
	for _, tick := range []float64{0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000} {
		if low <= tick && tick <= high {
			draw(`<path d="M%.1f %dV%d" stroke="#ddd"/>`, x(tick), plotTop-4, bottom)
			draw(`<text x="%.1f" y="%d" text-anchor="middle">%g×</text>`, x(tick), plotTop-9, tick)
		}
	}
	for row, t := range timings {
		draw(`<text x="8" y="%d">%s</text>`, plotTop+row*rowHeight+barHeight+4, t.label())
	}
	for i, s := range series {
		draw(`<rect x="%d" y="11" width="12" height="12" fill="%s"/>`, plotLeft+i*190, s.colour)
		draw(`<text x="%d" y="21">%s</text>`, plotLeft+i*190+18, s.name)
		for row, t := range timings {
			ratio, y := s.ratio(t), plotTop+row*rowHeight+i*barHeight
			left, right := x(min(ratio, 1)), x(max(ratio, 1))
			draw(`<rect x="%.1f" y="%d" width="%.1f" height="%d" fill="%s"/>`, left, y, right-left, barHeight-1, s.colour)
			draw(`<text x="%.1f" y="%d" font-size="10">%s</text>`, right+4, y+barHeight-2, figure(ratio))
		}
	}
	draw(`<path d="M%.1f %dV%d" stroke="#444"/>`, x(1), plotTop-4, bottom)
	draw(`</svg>`)
	return svg.String()
}
