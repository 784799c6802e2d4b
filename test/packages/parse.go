// Parses a file with the Go binding, and prints its root and whether the highlights query fits.
// It calls tree-sitter's C library itself, as go-tree-sitter does, and so needs no other module.
// test_go.py writes the map named languages.

//go:build ignore

package main

// #include <tree_sitter/api.h>
import "C"

import (
	"errors"
	"fmt"
	"io/fs"
	"log"
	"os"

	humanconf "tree-sitter-humanconf/bindings/go"
)

func main() {
	name, path := os.Args[1], os.Args[2]
	text, err := os.ReadFile(path)
	if err != nil {
		log.Fatal(err)
	}
	highlights, err := humanconf.Query(name, "highlights")
	if err != nil {
		log.Fatal(err)
	}
	if _, err := humanconf.Query(name, "missing"); !errors.Is(err, fs.ErrNotExist) {
		log.Fatal("a missing query gave ", err)
	}

	language, parser := (*C.TSLanguage)(languages[name]()), C.ts_parser_new()
	if !C.ts_parser_set_language(parser, language) {
		log.Fatal("the runtime refuses the grammar")
	}
	tree := C.ts_parser_parse_string(parser, nil, C.CString(string(text)), C.uint32_t(len(text)))
	root := C.ts_tree_root_node(tree)

	var offset C.uint32_t
	var kind C.TSQueryError
	query := C.ts_query_new(language, C.CString(highlights), C.uint32_t(len(highlights)), &offset, &kind)
	fits := query != nil && C.ts_query_pattern_count(query) > 0
	fmt.Println(C.GoString(C.ts_language_name(language)), C.ts_node_has_error(root), fits)
}
