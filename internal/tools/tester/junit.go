package tester

import (
	"cmp"
	"encoding/xml"
	"strconv"
	"strings"
)

type (
	junitSuites struct {
		XMLName xml.Name `xml:"testsuites"`
		junitCounts
		Suites []*junitSuite `xml:"testsuite"`
	}
	junitSuite struct {
		Name string `xml:"name,attr"`
		junitCounts
		Cases []junitCase `xml:"testcase"`
	}
	junitCounts struct {
		Tests    int          `xml:"tests,attr"`
		Failures int          `xml:"failures,attr"`
		Errors   int          `xml:"errors,attr"`
		Skipped  int          `xml:"skipped,attr"`
		Time     junitSeconds `xml:"time,attr"`
	}
	junitCase struct {
		Name    string       `xml:"name,attr"`
		Class   string       `xml:"classname,attr"`
		Time    junitSeconds `xml:"time,attr"`
		Failure *junitReason `xml:"failure"`
		Error   *junitReason `xml:"error"`
		Skipped *junitReason `xml:"skipped"`
		Output  string       `xml:"system-out,omitempty"`
	}
	junitReason struct {
		Message string `xml:"message,attr"`
		Details string `xml:",chardata"`
	}
	junitSeconds float64
)

// MarshalText writes no exponent, which the format does not allow.
func (s junitSeconds) MarshalText() ([]byte, error) {
	return strconv.AppendFloat(nil, float64(s), 'f', 3, 64), nil
}

// JUnit gives results as the XML that graders and CI services read, with a suite for each
// file. A test that failed without being started is an error there. A character that XML
// cannot hold becomes U+FFFD.
func JUnit(results []Result) ([]byte, error) {
	var all junitSuites
	suites := map[string]*junitSuite{}
	for _, r := range results {
		if suites[r.File] == nil {
			suites[r.File] = &junitSuite{Name: r.File}
			all.Suites = append(all.Suites, suites[r.File])
		}
		suite, test := suites[r.File], junitCaseOf(r)
		suite.Cases = append(suite.Cases, test)
		suite.count(test)
		all.count(test)
	}
	body, err := xml.MarshalIndent(all, "", "  ")
	return []byte(xml.Header + string(body) + "\n"), err
}

func junitCaseOf(r Result) junitCase {
	test := junitCase{Name: cmp.Or(r.Test, r.File), Class: r.File, Time: junitSeconds(r.Seconds), Output: r.Output}
	firstLine, _, _ := strings.Cut(r.Message, "\n")
	reason := &junitReason{firstLine, r.Message}
	switch {
	case r.Status == Skip:
		test.Skipped = reason
	case r.Status == Fail && r.Ran:
		test.Failure = reason
	case r.Status == Fail:
		test.Error = reason
	}
	return test
}

func (c *junitCounts) count(test junitCase) {
	c.Tests++
	c.Time += test.Time
	switch {
	case test.Failure != nil:
		c.Failures++
	case test.Error != nil:
		c.Errors++
	case test.Skipped != nil:
		c.Skipped++
	}
}
