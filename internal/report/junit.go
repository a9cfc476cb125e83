package report

import (
	"encoding/xml"
	"io"
)

// Suite is a JUnit test suite. [WriteJUnit] fills in its counts.
type Suite struct {
	Name     string `xml:"name,attr"`
	Tests    int    `xml:"tests,attr"`
	Failures int    `xml:"failures,attr"`
	Errors   int    `xml:"errors,attr"`
	Skipped  int    `xml:"skipped,attr"`
	Cases    []Case `xml:"testcase"`
}

// Case is a JUnit test case. It has passed if it has no problem.
type Case struct {
	Class   string   `xml:"classname,attr"`
	Name    string   `xml:"name,attr"`
	Failure *Problem `xml:"failure"`
	Error   *Problem `xml:"error"`
	Skipped *Problem `xml:"skipped"`
	Output  string   `xml:"system-out,omitempty"`
}

// Problem is why a case did not pass.
type Problem struct {
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

// WriteJUnit writes suites as JUnit XML.
func WriteJUnit(w io.Writer, suites ...Suite) error {
	count := map[bool]int{true: 1}
	for i := range suites {
		s := &suites[i]
		for _, c := range s.Cases {
			s.Tests++
			s.Failures, s.Errors, s.Skipped = s.Failures+count[c.Failure != nil], s.Errors+count[c.Error != nil], s.Skipped+count[c.Skipped != nil]
		}
	}
	text, err := xml.MarshalIndent(struct {
		XMLName xml.Name `xml:"testsuites"`
		Suites  []Suite  `xml:"testsuite"`
	}{Suites: suites}, "", "  ")
	if err == nil {
		_, err = io.WriteString(w, xml.Header+string(text)+"\n")
	}
	return err
}
