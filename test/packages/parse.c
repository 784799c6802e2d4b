// Parses a file with the installed grammar that LANGUAGE and HEADER name, and prints its root.

#include <stdio.h>
#include <stdlib.h>
#include <tree_sitter/api.h>

#include HEADER

int main(int argc, char **argv) {
    static char text[1 << 16];
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    TSParser *parser = ts_parser_new();
    if (!file || !ts_parser_set_language(parser, LANGUAGE())) return EXIT_FAILURE;

    uint32_t size = (uint32_t)fread(text, 1, sizeof text, file);
    TSNode root = ts_tree_root_node(ts_parser_parse_string(parser, NULL, text, size));
    printf("%s %s\n", ts_language_name(LANGUAGE()),
           ts_node_has_error(root) ? "broken" : ts_node_type(root));
    return EXIT_SUCCESS;
}
