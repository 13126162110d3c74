package library

import (
	"os"
	"path/filepath"
	"sync"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/internal/value"
)

// Temporaries are the temporary folders that programs have made. The zero value is
// ready for use, by any goroutines.
type Temporaries struct {
	mutex   sync.Mutex
	folders []string
}

func (t *Temporaries) add() (string, error) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	parent, err := filepath.Abs(os.TempDir())
	if err != nil {
		return "", err
	}
	folder, err := os.MkdirTemp(parent, "leda-")
	if err == nil {
		t.folders = append(t.folders, folder)
	}
	return folder, err
}

func (t *Temporaries) deleteAll() {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for _, folder := range t.folders {
		_ = os.RemoveAll(folder) // the system clears away what is left
	}
	t.folders = nil
}

func (l *Library) temporaryFolder(native.Host, []value.Value) (value.Value, error) {
	why := l.whyNoFiles()
	if why == "" {
		folder, err := l.config.Temporaries.add()
		if err == nil {
			return value.Str(text.Escape(folder)), nil
		}
		why = text.Escape(err.Error())
	}
	return value.Value{}, native.Faultf(value.IOError, "cannot make a temporary folder: %s", why)
}
