//go:build conformance

package conformance

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"maps"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/wroge/wgs84"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/bismap/imodel"
	"github.com/ifcbis/ifcbis/internal/geo"
	"github.com/ifcbis/ifcbis/internal/sample"
	"github.com/ifcbis/ifcbis/xyz"
)

func TestChoosingAFindingInChromiumHighlightsItsElement(t *testing.T) {
	const hostile = `</script><img src=//example.invalid/x onerror=alert(1)>`
	for _, m := range []model{
		inCorpus("bsi-drainage-1-2"), inCorpus("12d-drainage"), inCorpus("isybau-sewer"), own("city", sample.City(25000, false)),
		own("hostile", bytes.ReplaceAll(sample.Portless(sample.Options{}), []byte("'Crossing'"), []byte("'"+hostile+"'"))),
	} {
		must(0, os.WriteFile(m.path(".yaml"), []byte("thresholds: {minSlope: 0.0099}\nseverities: {too-flat: error}"), 0o644))
		exitOf("validate", m.ifc, "--rule", "network", "--config", m.path(".yaml"), "--format", "html", "-o", m.path(".html"))
		seen := decode[struct {
			Before, OnPlan, Drawn, RowsLeft int
			Element, Chosen                 string
			InSection, Problems             []string
		}](must(run("node", script("browse.js"), m.path(".html"))))
		if seen.Before != 0 || seen.Element == "" || !strings.HasPrefix(seen.Chosen, seen.Element+" (") || seen.OnPlan != 1 ||
			!slices.Contains(seen.InSection, seen.Element) || len(seen.Problems) > 0 || seen.RowsLeft != 0 || seen.Drawn > 5000 {
			t.Errorf("%s: %+v", m.name, seen)
		}
	}
}

func readSchedule(path string) (rows []map[string]string) {
	records := must(csv.NewReader(strings.NewReader(strings.TrimPrefix(string(must(os.ReadFile(path))), "\uFEFF"))).ReadAll())
	for _, record := range records[1:] {
		row := map[string]string{}
		for i, title := range records[0] {
			row[title] = record[i]
		}
		rows = append(rows, row)
	}
	return rows
}

func TestTheSchedulesAgreeWithPublishedLevels(t *testing.T) {
	m := inCorpus("bsi-drainage-1-2")
	ifcbis("convert", m.ifc, "--to", "csv", "-o", m.path("-schedules"))
	text := string(must(os.ReadFile(m.ifc)))
	inverts, rims := published(text, "InvertElevation"), published(text, "RimElevation")
	isNear := func(cell string, want float64) bool {
		return math.Abs(must(strconv.ParseFloat(cell, 64))-want) <= 0.002
	}
	chambers := readSchedule(filepath.Join(m.path("-schedules"), "manholes.csv"))
	for _, row := range chambers {
		if id := row["GlobalId"]; !isNear(row["Invert level (m)"], inverts[id]) || !isNear(row["Cover level (m)"], rims[id]) {
			t.Errorf("%v; want %g and %g", row, inverts[id], rims[id])
		}
		delete(inverts, row["GlobalId"])
	}
	// What is left is the ports' inverts: one for each end of a pipe.
	var ends []string
	for _, row := range readSchedule(filepath.Join(m.path("-schedules"), "pipes.csv")) {
		ends = append(ends, row["Upstream invert (m)"], row["Downstream invert (m)"])
	}
	if slices.Sort(ends); len(chambers) != 7 || !slices.EqualFunc(ends, slices.Sorted(maps.Values(inverts)), isNear) {
		t.Errorf("%d chambers; pipe inverts %v, want %v", len(chambers), ends, slices.Sorted(maps.Values(inverts)))
	}
}

// project has PROJ convert a point, with east before north in both systems.
func project(from, to string, at xyz.Vec) (out xyz.Vec) {
	cmd := exec.Command("cs2cs", "-f", "%.10f", "+init="+strings.ToLower(from), "+to", "+init="+strings.ToLower(to))
	cmd.Stdin = strings.NewReader(fmt.Sprintf("%f %f %f\n", at.X, at.Y, at.Z))
	must(fmt.Sscan(string(must(cmd.Output())), &out.X, &out.Y, &out.Z))
	return out
}

func metresApart(lon, lat float64, other xyz.Vec) float64 {
	return 111320 * math.Hypot((lon-other.X)*math.Cos(lat*math.Pi/180), lat-other.Y)
}

func TestTheExampleLandsWherePROJPutsIt(t *testing.T) {
	m := own("placed", sample.Example(sample.Options{Unit: "mm"}))
	ifcbis("convert", m.ifc, "-o", m.path(".geojson"))
	ifcbis("convert", m.ifc, "-o", m.path(".bim"))
	s3 := sample.V(70, -14, 47.84)
	onMap := s3.Add(sample.V(512400, 5403200, 0))
	got := regexp.MustCompile(`"coordinates":\[([\d.]+),([\d.]+)\].*"name":"S3"`).FindStringSubmatch(string(must(os.ReadFile(m.path(".geojson")))))
	flat := metresApart(must(strconv.ParseFloat(got[1], 64)), must(strconv.ParseFloat(got[2], 64)), project("EPSG:25832", "EPSG:4326", onMap))
	lonLat := project("EPSG:25832", "EPSG:4326", onMap)
	cmd := exec.Command("cs2cs", "-f", "%.4f", "+proj=longlat", "+datum=WGS84", "+to", "+proj=geocent", "+datum=WGS84")
	cmd.Stdin = strings.NewReader(fmt.Sprintf("%.10f %.10f %f\n", lonLat.X, lonLat.Y, s3.Z))
	var ecef xyz.Vec
	must(fmt.Sscan(string(must(cmd.Output())), &ecef.X, &ecef.Y, &ecef.Z))
	round := must(imodel.Read(m.path(".bim"))).Location.Transform().Point(s3).Distance(ecef)
	if t.Logf("GeoJSON is %.1f mm from PROJ, and the iModel's ECEF location %.1f mm", flat*1000, round*1000); flat > 0.05 || round > 0.05 {
		t.Error("want 50 mm at most")
	}
}

func TestEveryKnownSystemAgreesWithPROJ(t *testing.T) {
	var worst float64
	for code, system := range geo.Systems() {
		if code > 32600 && code%10 != 1 {
			continue // the UTM zones differ in one number
		}
		var lon, lat, cells float64
		for x := -179.75; x < 180; x += 0.5 {
			for y := -79.75; y < 70; y += 0.5 {
				if system.Contains(x, y) {
					lon, lat, cells = lon+x, lat+y, cells+1
				}
			}
		}
		name := fmt.Sprint("EPSG:", code)
		onMap := project("EPSG:4326", name, sample.V(lon/cells+0.9, lat/cells+0.3, 0))
		earth, err := geo.Place(bismap.NewModel(""), geo.Override{CRS: name, Origin: &onMap})
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		gotLon, gotLat := earth.LonLat(xyz.Vec{})
		apart, limit := metresApart(gotLon, gotLat, project(name, "EPSG:4326", onMap)), 0.05
		if system.Datum.Transformation != nil || system.Datum.A() != (wgs84.GRS80{}).A() || code/100 == 269 || code/1000 == 6 {
			limit = 5 // PROJ chooses among several shifts of these datums
		} else {
			worst = max(worst, apart)
		}
		if !(apart <= limit) {
			t.Errorf("%s: %.3f m from PROJ", name, apart)
		}
	}
	t.Logf("%d systems; on modern datums the worst is %.1f mm from PROJ", len(geo.Systems()), worst*1000)
}
