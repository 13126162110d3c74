package holes

// ListAdvice is for a program that needs holes in a call of the module lists, whose
// types it cannot change.
const ListAdvice = `for lists with holes, "import terms;" gives a member, append, select and permutation that take them`
