// Package released records what the standard library exported at its first release.
//
// A program of that time may have taken any other name for itself, or from a module
// of its own. So the checker lets a routine that one of these modules has gained give
// way to anything else of its name. To add a routine, just export it: the lists here
// never change.
package released

import (
	"path/filepath"
	"slices"
	"strings"
)

// LibraryFolder is the folder in the names of the library's source files.
const LibraryFolder = "<library>"

// Gained reports whether file is the source of a released module of the library,
// and that module did not export name then.
func Gained(file, name string) bool {
	if filepath.Dir(file) != LibraryFolder {
		return false
	}
	names := exportsOf(strings.TrimSuffix(filepath.Base(file), ".leda"))
	return names != "" && !slices.Contains(strings.Fields(names), name)
}

// exportsOf leaves out constructors, which come with their types.
func exportsOf(module string) string {
	switch module {
	case "csv":
		return `Sheet Row readCsv parseCsv parseCsvWith csvCells formatCsv writeCsv`
	case "io":
		return `inputLines readInput writeError lines readLines readFile writeFile appendFile writeLines fileExists
			isFolder listFolder makeFolder deleteFile renameFile`
	case "json":
		return `json jsonMember parseJson readJson formatJson prettyJson writeJson at hasKey withKey membersOf itemsOf
			textOf integerOf realOf booleanOf`
	case "lists":
		return `member append select permutation sublist pair mapList filter fold anyOf allOf countOf firstOf positionOf
			sort sortBy sortWith sortArray reverse unique zip flatten take drop slice last sum product minimum
			maximum listOf arrayOf`
	case "maps":
		return `entry keys values getOr increase tally groupBy keysByValue mapValues merged`
	case "math":
		return `pi sin cos tan arcsin arccos arctan arctan2 hypot radians degrees exp ln log10 log2 pow floor ceiling
			sign power powerMod gcd lcm isqrt factorial binomial isPrime bitAnd bitOr bitXor total mean median
			deviation`
	case "os":
		return `arguments environment environmentOr`
	case "random":
		return `seed randomInteger randomReal gaussian chance pick shuffle sample`
	case "sets":
		return `setOf elements smallest largest mapSet filterSet unionOf disjoint subsets`
	case "strings":
		return `split words splitLines characters join trim trimLeft trimRight upper lower capitalise startsWith endsWith
			contains find findFrom findLast positions occurrences replace repeated backwards padLeft padRight centre
			fixed isLetter isDigit isSpace isUpper isLower toInteger toReal isInteger isReal toBase fromBase matches
			matchesWhole groups allMatches allGroups eachMatch matchPositions splitMatches replaceMatches
			literalPattern`
	case "tables":
		return `loadTable loadTableWith insertCsv saveTable tableAsCsv columnNames like Report reportOf`
	case "testing":
		return `assertEqual assertNotEqual assertNear assertSameItems assertThrows assertFails skipTest`
	case "time":
		return `clock sleep dateTime date now today unixTime fromUnixTime toUnixTime addSeconds addDays daysBetween
			weekday formatTime parseTime`
	}
	return ""
}
