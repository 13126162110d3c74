package lower

// DropTranslation makes the next entry start the translation again, which frees
// the code of the entries that are no longer used.
func (p *Program) DropTranslation() { p.stale = true }
