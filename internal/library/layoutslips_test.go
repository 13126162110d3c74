package library

import "testing"

func TestSlipsInLayoutsAreMended(t *testing.T) {
	for layout, want := range map[string]string{
		"HH:mm":                 "hh:mm",
		"HH:MM:SS":              "hh:mm:ss",
		"H:mm":                  "hh:mm",
		"MM:SS":                 "mm:ss",
		"yyyy-MM-ddTHH:mm:ssZ":  "YYYY-MM-DDThh:mm:ssZ",
		"yyyyMMddHHmmss":        "YYYYMMDDhhmmss",
		"yyyy-mm-dd":            "YYYY-MM-DD",
		"mm/DD/YY":              "MM/DD/YYYY",
		"DD.mm.YYYY hh.MM":      "DD.MM.YYYY hh.mm",
		"M/d/yyyy":              "MM/D/YYYY",
		"EEEE, MMMM d, YYYY":    "DDDD, MMMM D, YYYY",
		"%Y-%m-%d %H:%M:%S":     "YYYY-MM-DD hh:mm:ss",
		"2006-01-02 15:04:05":   "YYYY-MM-DD hh:mm:ss",
		"Date: DD/MM":           "[D]ate: DD/MM",
		"[HH is] HH [and dd] D": "[HH is] hh [and dd] D",
	} {
		doubt, meant := DoubtLayout(layout)
		if doubt == "" || meant != want {
			t.Errorf("%q: the doubt is %q, and it is taken to mean %q and not %q", layout, doubt, meant, want)
		}
		if doubt, _ := DoubtLayout(want); doubt != "" {
			t.Errorf("%q, which is advised, is doubted: %s", want, doubt)
		}
	}
}

func TestSoundLayoutsAreNotDoubted(t *testing.T) {
	for _, layout := range []string{
		"", "YYYYMMDDhhmmss", "YYYY-MM-DD_hh-mm-ss", "hh.mm.DD.MM", "hhmmDDMM", "hh-mm-DD", "DDDD, D MMMM YYYY", "mm:ss", "hhhmm",
		"added on D MMM", "odd days: D", "D de MMMM de YYYY", "[HH:MM] hh", "YYYY年MM月DD日", "Dth", "MMM D, YYYY [", "YYYY%MM%DD",
	} {
		if doubt, meant := DoubtLayout(layout); doubt != "" || meant != layout {
			t.Errorf("%q: %s; it is taken to mean %q", layout, doubt, meant)
		}
	}
}
