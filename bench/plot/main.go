// Command plot draws the table that bench/compare --csv wrote: go run ./bench/plot TABLE.csv OUT.png
package main

import (
	"encoding/csv"
	"fmt"
	"image/color"
	"os"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

var peers = []struct {
	column, name string
	shape        draw.GlyphDrawer
	colour       color.Color
}{
	{"gecode", "Gecode", draw.CircleGlyph{}, color.RGBA{0, 114, 178, 255}},
	{"gnu", "GNU Prolog", draw.BoxGlyph{}, color.RGBA{213, 94, 0, 255}},
	{"swi", "SWI-Prolog", draw.PyramidGlyph{}, color.RGBA{0, 158, 115, 255}},
}

func main() {
	if len(os.Args) != 3 {
		fmt.Fprintln(os.Stderr, "usage: plot TABLE.csv OUT.png")
		os.Exit(2)
	}
	if err := run(os.Args[1], os.Args[2]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(table, picture string) error {
	file, err := os.Open(table)
	if err != nil {
		return err
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		return err
	}
	if len(rows) < 2 || !slices.Contains(rows[0], "fdlab") {
		return fmt.Errorf("%s has no times of fdlab", table)
	}
	header, models := rows[0], rows[1:]
	slices.Reverse(models)

	p := plot.New()
	p.X.Label.Text = "fdlab's time over the peer's; left of the line, fdlab is faster"
	p.X.Scale, p.X.Tick.Marker = plot.LogScale{}, plot.LogTicks{Prec: -1}
	level, err := plotter.NewLine(plotter.XYs{{X: 1, Y: -1}, {X: 1, Y: float64(len(models))}})
	if err != nil {
		return err
	}
	p.Add(plotter.NewGrid(), level)
	for _, peer := range peers {
		points, err := plotter.NewScatter(ratios(models, slices.Index(header, "fdlab"), slices.Index(header, peer.column)))
		if err != nil {
			return err
		}
		points.Shape, points.Color, points.Radius = peer.shape, peer.colour, vg.Points(4)
		p.Add(points)
		p.Legend.Add(peer.name, points)
	}
	names := make([]string, len(models))
	for i, model := range models {
		names[i] = model[0]
	}
	p.NominalY(names...)
	p.Legend.Top = true
	return p.Save(8*vg.Inch, vg.Length(len(models)+8)*vg.Inch/5, picture)
}

// ratios returns a point for each model that has a time in both columns. A run past the limit counts as at the limit.
func ratios(models [][]string, ours, theirs int) (points plotter.XYs) {
	if theirs < 0 {
		return nil
	}
	for i, model := range models {
		own, ownErr := strconv.ParseFloat(strings.TrimPrefix(model[ours], ">"), 64)
		other, otherErr := strconv.ParseFloat(strings.TrimPrefix(model[theirs], ">"), 64)
		if ownErr == nil && otherErr == nil && own > 0 && other > 0 {
			points = append(points, plotter.XY{X: own / other, Y: float64(i)})
		}
	}
	return points
}
