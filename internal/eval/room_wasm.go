package eval

// plainRoom is small here, because a browser's stack is.
const plainRoom = 1000
