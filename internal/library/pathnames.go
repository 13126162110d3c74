package library

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// This file takes paths apart and puts them together, without looking at any file. Unlike
// package filepath, it drops no "..", since what that means depends on links.

func pathNameRoutines() routines {
	return routines{
		"joinPath": plain(func(host native.Host, args []value.Value) (value.Value, error) {
			if err := reserve(host, args[0].ByteLen()+args[1].ByteLen(), 1); err != nil {
				return value.Value{}, err
			}
			return value.Str(joinPath(args[0].Text(), args[1].Text())), nil
		}),
		"splitPath": plain(func(host native.Host, args []value.Value) (value.Value, error) {
			if err := reserve(host, args[0].ByteLen(), cellSize); err != nil {
				return value.Value{}, err
			}
			return textList(splitPath(args[0].Text())), nil
		}),
		"folderOf": changing(folderOf), "nameOf": changing(nameOf), "extensionOf": changing(extensionOf),
		"cleanPath": changing(filepath.Clean),
	}
}

func isSeparator(r rune) bool { return r == '/' || r == os.PathSeparator }

// cutRoot gives the start of a path that names no folder of its own, such as "/" or `C:\`.
func cutRoot(path string) (root, rest string) {
	rest = strings.TrimLeftFunc(path[len(filepath.VolumeName(path)):], isSeparator)
	return path[:len(path)-len(rest)], rest
}

func joinPath(folder, path string) string {
	if root, _ := cutRoot(path); root != "" || folder == "" {
		return path
	}
	if os.IsPathSeparator(folder[len(folder)-1]) {
		return folder + path
	}
	return folder + string(os.PathSeparator) + path
}

func splitPath(path string) []string {
	root, rest := cutRoot(path)
	names := strings.FieldsFunc(rest, isSeparator)
	if root == "" {
		return names
	}
	return append([]string{root}, names...)
}

// cutName gives the last name of a path, and what comes before the separators in front of it.
func cutName(path string) (folder, name string) {
	root, rest := cutRoot(path)
	rest = strings.TrimRightFunc(rest, isSeparator)
	start := strings.LastIndexFunc(rest, isSeparator) + 1
	return root + strings.TrimRightFunc(rest[:start], isSeparator), rest[start:]
}

func folderOf(path string) string {
	if folder, _ := cutName(path); folder != "" {
		return folder
	}
	return "."
}

func nameOf(path string) string {
	_, name := cutName(path)
	return name
}

func extensionOf(path string) string { return filepath.Ext(strings.TrimLeft(nameOf(path), ".")) }
