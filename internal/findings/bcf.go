package findings

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/internal/check"
	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/internal/sewer"
	"github.com/ifcbis/ifcbis/xyz"
)

type bcfVersion struct {
	XMLName         xml.Name `xml:"Version"`
	ID              string   `xml:"VersionId,attr"`
	DetailedVersion string
}

type markup struct {
	XMLName    xml.Name `xml:"Markup"`
	Filename   string   `xml:"Header>File>Filename"`
	Topic      topic
	Viewpoints *viewpointLink
}

type topic struct {
	GUID                                      string `xml:"Guid,attr"`
	Type                                      string `xml:"TopicType,attr"`
	Status                                    string `xml:"TopicStatus,attr"`
	Title, Labels                             string
	CreationDate, CreationAuthor, Description string
}

type viewpointLink struct {
	GUID      string `xml:"Guid,attr"`
	Viewpoint string
}

type viewpoint struct {
	XMLName           xml.Name    `xml:"VisualizationInfo"`
	GUID              string      `xml:"Guid,attr"`
	Components        *components `xml:",omitempty"`
	PerspectiveCamera *camera
}

type components struct {
	Selected struct {
		IfcGUID string `xml:"IfcGuid,attr"`
	} `xml:"Selection>Component"`
	Visibility struct {
		Default bool `xml:"DefaultVisibility,attr"`
	}
}

type camera struct {
	CameraViewPoint, CameraDirection, CameraUpVector xyz.Vec
	FieldOfView                                      float64
}

var bcfGlobalID = regexp.MustCompile(`^[0-9A-Za-z_$]{22}$`)

// cameraOn looks down from the south-west, from where the box fills a good part of the view.
func cameraOn(box xyz.Box) *camera {
	if box.IsEmpty() {
		return nil
	}
	direction := xyz.Vec{X: 1, Y: 1, Z: -1}.Unit()
	return &camera{box.Centre().Sub(direction.Scale(max(2, 1.5*box.Size().Length()))), direction, direction.Across(xyz.Vec{Z: 1}), 60}
}

// boxFinder returns what finds the box of an element by its GlobalId.
func boxFinder(n *sewer.Network) func(globalID string) xyz.Box {
	elements, nodes := map[string]*bismap.Element{}, map[string]*sewer.Node{}
	if n != nil {
		for _, e := range n.Model.Elements {
			elements[sewer.GlobalID(e)] = e
		}
		for _, node := range n.Nodes {
			nodes[sewer.GlobalID(node.Element)] = node
		}
	}
	return func(globalID string) xyz.Box {
		if node := nodes[globalID]; node != nil && !node.Box().IsEmpty() {
			return node.Box()
		}
		return cmp.Or(elements[globalID], new(bismap.Element)).WorldBox()
	}
}

// BCF writes version 2.1, with a topic for each finding that is not in the baseline. A topic keeps its GUID from run to run.
func BCF(w io.Writer, results []*check.Result, stamp time.Time) (err error) {
	archive := zip.NewWriter(w)
	add := func(name string, content any) {
		var member io.Writer
		if err == nil {
			member, err = archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: stamp})
		}
		if err == nil {
			_, _ = io.WriteString(member, xml.Header) // the encoder meets the same error
			err = xml.NewEncoder(member).Encode(content)
		}
	}
	add("bcf.version", bcfVersion{ID: "2.1", DetailedVersion: "2.1"})
	repeats := map[string]int{}
	for _, r := range results {
		boxOf := boxFinder(r.Network)
		for _, f := range slices.Concat(byRule(r)...) {
			key := filepath.Base(f.File) + f.Fingerprint()
			repeats[key]++
			guid := uuid.NewSHA1(uuid.NameSpaceOID, fmt.Append(nil, key, repeats[key]))
			m := markup{Filename: filepath.Base(f.File), Topic: topic{
				GUID: guid.String(), Type: pick.If(f.Severity == "error", "Error", "Warning"), Status: "Open",
				Title: strings.TrimSuffix(f.Name+": "+f.Element, ": "), Labels: f.Name, CreationDate: stamp.Format(time.RFC3339), CreationAuthor: "ifcbis",
				Description: strings.TrimSpace(sentence(f.Diagnostic) + "\n" + f.Help),
			}}
			if f.GlobalID != "" {
				view := viewpoint{GUID: uuid.NewSHA1(guid, nil).String(), PerspectiveCamera: cameraOn(boxOf(f.GlobalID))}
				if bcfGlobalID.MatchString(f.GlobalID) {
					view.Components = new(components)
					view.Components.Selected.IfcGUID, view.Components.Visibility.Default = f.GlobalID, true
				}
				m.Viewpoints = &viewpointLink{view.GUID, "viewpoint.bcfv"}
				add(guid.String()+"/viewpoint.bcfv", view)
			}
			add(guid.String()+"/markup.bcf", m)
		}
	}
	return cmp.Or(err, archive.Close())
}
