// Package tests holds the tests of the language: whole programs, run in process.
package tests
