// Package version holds the number of this release. The wheel's build reads it from this file.
package version

// Number is what `fdlab --version` prints.
const Number = "0.3.0"
