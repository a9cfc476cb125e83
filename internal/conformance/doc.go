// Package conformance has iTwin.js and web-ifc judge what the ifcbis binary writes.
// Its tests need the build tag "conformance", Node, and the reference material in $SHARED.
package conformance
