// Package grammars holds the grammars' files for the binding in bindings/go. It is here because
// Go embeds only what is in or below a package's folder.
package grammars

import "embed"

// Queries holds each query as NAME/queries/QUERY.scm.
//
//go:embed */queries/*.scm
var Queries embed.FS

// Sources holds the C files that the binding includes. Go does not follow an #include, so without
// this `go mod vendor` would leave them out, and the build cache would miss a change to them.
// The linker drops it from a program that does not use it.
//
//go:embed common/*.h */src/*.c */src/tree_sitter/*.h
var Sources embed.FS
