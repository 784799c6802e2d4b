// The repository has no public address, so the path names no host. A module that
// depends on this one says where it is with a replace line; see docs/libraries.md.
module tree-sitter-humanconf

go 1.19
