package library

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/internal/value"
)

const anyFolders = "**"

func matchesGlob(_ native.Host, args []value.Value) (value.Value, error) {
	pattern := filepath.ToSlash(args[1].Text())
	if !doublestar.ValidatePattern(pattern) {
		return value.Value{}, faultyGlob(args[1])
	}
	return value.Bool(fitsGlob(filepath.ToSlash(args[0].Text()), pattern)), nil
}

// fitsGlob also tries a name as it would be read, so that it does not matter how its
// accents are encoded.
func fitsGlob(name, pattern string) bool {
	return doublestar.MatchUnvalidated(pattern, name) || !isPlain(name) && doublestar.MatchUnvalidated(pattern, text.AsRead(text.Unescape(name)))
}

func faultyGlob(pattern value.Value) error {
	return native.Faultf(value.MatchError, "the pattern %s is faulty: each [ and { must be closed, before any /", value.Show(pattern))
}

// globIn goes down a name at a time. The glob of package doublestar would know neither the
// limits of a run nor how names are spelt, and would not say what it could not list.
func (l *Library) globIn(host native.Host, folder string, args []value.Value) (value.Value, error) {
	root, rest := cutRoot(args[1].Text())
	parts := strings.Split(filepath.ToSlash(rest), "/")
	if slices.ContainsFunc(parts, func(part string) bool { return !doublestar.ValidatePattern(part) }) {
		return value.Value{}, faultyGlob(args[1])
	}
	if _, err := l.config.Files.Stat(folder); err != nil {
		return value.Value{}, fileError{err}
	}
	if parts[len(parts)-1] == anyFolders {
		parts = append(parts, "*")
	}
	if root != "" {
		folder = root
	} else if rest == "" {
		return value.EmptyList(), nil
	}
	s := &search{library: l, host: host}
	if err := s.expand(folder, parts); err != nil {
		return value.Value{}, err
	}
	slices.Sort(s.found)
	return textList(slices.Compact(s.found)), nil
}

// expand adds the paths that go on from path as the parts of a pattern say.
func (s *search) expand(path string, parts []string) error {
	if len(parts) == 0 {
		return s.add(path)
	}
	switch part, rest := parts[0], parts[1:]; {
	case part == "" && s.isFolder(path): // a pattern that ends in a separator wants only folders
		return s.expand(path, rest)
	case part == "":
		return nil
	case strings.ContainsAny(part, `*?[{\`):
		return s.expandWildcard(path, parts)
	case s.exists(below(path, part)):
		return s.expand(below(path, part), rest)
	}
	return nil
}

func (s *search) expandWildcard(folder string, parts []string) error {
	part, rest := parts[0], parts[1:]
	if err := s.host.Reserve(0); err != nil {
		return err
	}
	if part == anyFolders {
		if err := s.expand(folder, rest); err != nil {
			return err
		}
	}
	for _, entry := range s.entriesOf(folder) {
		var err error
		switch name := text.Escape(entry.Name()); {
		case name[0] == '.' && !namesHidden(part):
		case part == anyFolders && entry.IsDir():
			err = s.expand(below(folder, name), parts)
		case part != anyFolders && fitsGlob(name, part):
			err = s.expand(below(folder, name), rest)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// namesHidden reports whether a part of a pattern, or one of its choices, starts with a dot.
func namesHidden(part string) bool {
	return part[0] == '.' || part[0] == '{' && (strings.Contains(part, "{.") || strings.Contains(part, ",."))
}

// exists holds for a link that leads nowhere too.
func (s *search) exists(path string) bool {
	located, err := s.library.config.Files.Locate(path)
	if err == nil {
		_, err = os.Lstat(located)
	}
	return err == nil
}
