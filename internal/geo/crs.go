// Package geo puts a model on the earth.
package geo

import (
	"math"
	"regexp"
	"strconv"
	"sync"

	"github.com/wroge/wgs84"
)

// Systems returns the projected systems that are known, by EPSG code. All are in metres.
var Systems = sync.OnceValue(func() map[int]wgs84.ProjectedReferenceSystem {
	all, library := map[int]wgs84.ProjectedReferenceSystem{}, wgs84.EPSG()
	for _, code := range library.Codes() {
		// 900913 is no EPSG code, and 25838 lies outside its own datum's area.
		if projected, ok := library.Code(code).(wgs84.ProjectedReferenceSystem); ok && code != 900913 && code != 25838 {
			all[code] = projected
		}
	}
	// The library gives California Albers its parameters in the wrong order.
	albers := wgs84.NAD83().AlbersEqualAreaConic(-120, 0, 34, 40.5, 0, -4e6)
	albers.Area = all[6414].Area
	all[6414] = albers
	// These datums are within two metres of WGS 84, and are taken for it.
	add := func(code int, meridian, latitude, scale, east, north float64, latitudes [2]float64) {
		area := wgs84.AreaFunc(func(lon, lat float64) bool {
			return math.Abs(lon-meridian) < 6 && lat > latitudes[0] && lat < latitudes[1]
		})
		all[code] = wgs84.Datum{Spheroid: wgs84.GRS80{}, Area: area}.TransverseMercator(meridian, latitude, scale, east, north)
	}
	america, australia, finland := [2]float64{15, 84}, [2]float64{-45, -9}, [2]float64{58, 71}
	for zone := 1; zone <= 23; zone++ {
		add(26900+zone, float64(6*zone-183), 0, 0.9996, 500e3, 0, america) // NAD83 / UTM
	}
	for zone := 49; zone <= 56; zone++ {
		add(28300+zone, float64(6*zone-183), 0, 0.9996, 500e3, 10e6, australia) // GDA94 / MGA
		add(7800+zone, float64(6*zone-183), 0, 0.9996, 500e3, 10e6, australia)  // GDA2020 / MGA
	}
	for meridian := 19; meridian <= 31; meridian++ {
		add(3854+meridian, float64(meridian), 0, 1, float64(meridian)*1e6+500e3, 0, finland) // ETRS89 / GKnFIN
	}
	add(2157, -8, 53.5, 0.99982, 600e3, 750e3, [2]float64{51, 56}) // Irish Transverse Mercator
	add(2193, 173, 0, 0.9996, 1600e3, 10e6, [2]float64{-48, -34})  // NZTM2000
	add(3067, 27, 0, 0.9996, 500e3, 0, finland)                    // ETRS89 / TM35FIN
	return all
})

// horizontalParts gives the projected part of the compound systems that are known.
var horizontalParts = map[int]int{5554: 25831, 5555: 25832, 5556: 25833, 7405: 27700, 5698: 2154}

var epsgName = regexp.MustCompile(`(?i)^\s*(?:(?:urn:ogc:def:crs:)?EPSG[ :_]*)?(\d{4,5})\b`)

func system(name string) (s wgs84.ProjectedReferenceSystem, isKnown bool) {
	if match := epsgName.FindStringSubmatch(name); match != nil {
		code, _ := strconv.Atoi(match[1])
		if part, ok := horizontalParts[code]; ok {
			code = part
		}
		s, isKnown = Systems()[code]
	}
	return s, isKnown
}

// IsKnown reports whether a name such as "EPSG:25832" is that of a known system.
func IsKnown(name string) bool {
	_, isKnown := system(name)
	return isKnown
}

// unproject polishes the library's inverse, which can be metres off, against its forward projection.
func unproject(s wgs84.ProjectedReferenceSystem, east, north float64) (lon, lat float64) {
	lon, lat = s.Projection.ToLonLat(east, north, s.Datum)
	firstLon, firstLat := lon, lat
	for range 2 {
		e, n := s.Projection.FromLonLat(lon, lat, s.Datum)
		againLon, againLat := s.Projection.ToLonLat(e, n, s.Datum)
		lon, lat = lon+firstLon-againLon, lat+firstLat-againLat
	}
	return lon, lat
}
