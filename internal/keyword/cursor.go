package keyword

// Cursor is the text of the name that an editor puts into a tree, to learn from the
// checker what could be written there. No program can write it.
const Cursor = "<cursor>"
