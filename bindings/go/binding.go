// Package tree_sitter_humanconf has the tree-sitter grammars for UCL, HUML, UP, UDL and ÜBER,
// and their queries. It needs cgo, and a tree-sitter runtime that reads ABI 15.
package tree_sitter_humanconf

import "tree-sitter-humanconf/grammars"

// Query returns the text of a grammar's query, with Neovim's capture names.
//
// The language is a grammar's name in lower case, such as "ucl". The name is one of "highlights",
// "injections", "folds", "indents", "textobjects", "brackets" and "outline". For any other, the
// error is an fs.ErrNotExist.
func Query(language, name string) (string, error) {
	text, err := grammars.Queries.ReadFile(language + "/queries/" + name + ".scm")
	return string(text), err
}
