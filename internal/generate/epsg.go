package main

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var sqlValue = regexp.MustCompile(`'(?:[^']|'')*'|[^,]+`)

// epsgRows returns the EPSG rows of one of PROJ's tables, from their code on.
func epsgRows(folder, table string) (map[string][]string, error) {
	data, err := os.ReadFile(filepath.Join(folder, table+".sql"))
	rows := map[string][]string{}
	for _, insert := range regexp.MustCompile(`(?ms)^INSERT INTO "`+table+`" VALUES\('EPSG',(.*?)\);$`).FindAllSubmatch(data, -1) {
		cells := sqlValue.FindAllString(string(insert[1]), -1)
		for i := range cells {
			cells[i] = strings.Trim(cells[i], "'")
		}
		rows[cells[0]] = cells
	}
	return rows, err
}

// writeEPSG lists the current codes of coordinate reference systems, with the unit of the projected
// ones. The folder is data/sql in PROJ's source.
func writeEPSG(folder string) error {
	tables := map[string]map[string][]string{}
	for _, name := range strings.Fields("projected_crs geodetic_crs vertical_crs compound_crs engineering_crs axis unit_of_measure") {
		rows, err := epsgRows(folder, name)
		if tables[name] = rows; err != nil {
			return err
		}
	}
	axisUnits := map[string]string{} // by coordinate system
	for _, axis := range tables["axis"] {
		if unit := tables["unit_of_measure"][axis[len(axis)-1]]; unit != nil && axis[6] == "1" {
			axisUnits[axis[5]] = unit[3]
		}
	}
	units := map[int]string{}
	for name, rows := range tables {
		for code, row := range rows {
			number, err := strconv.Atoi(code)
			if err != nil || !strings.HasSuffix(name, "_crs") || row[len(row)-1] != "0" {
				continue
			}
			if name == "compound_crs" {
				code = row[4]
			}
			if units[number] = "0"; tables["projected_crs"][code] != nil {
				units[number] = axisUnits[tables["projected_crs"][code][4]]
			}
		}
	}
	out := bytes.NewBufferString("# Generated from the EPSG Geodetic Parameter Dataset of IOGP, as PROJ holds it. Do not edit.\n" +
		"# First code, last code, and the metres in their horizontal unit (0 if they are not projected).\n")
	codes := slices.Sorted(maps.Keys(units))
	for first, last := 0, 0; first < len(codes); first = last + 1 {
		for last = first; last+1 < len(codes) && codes[last+1] == codes[last]+1 && units[codes[last+1]] == units[codes[first]]; {
			last++
		}
		fmt.Fprintln(out, codes[first], codes[last], units[codes[first]])
	}
	return writeFile(filepath.Join("internal", "epsg", "codes.txt"), out.Bytes())
}
