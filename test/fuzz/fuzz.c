// A libFuzzer target for the grammar that LANGUAGE names, such as tree_sitter_ucl.
//
// Besides what the sanitizers catch, it fails if a reparse of valid text differs
// from a fresh parse. The input's length and first byte choose the edit.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tree_sitter/api.h>

const TSLanguage *LANGUAGE(void);

static TSPoint point_at(const char *text, uint32_t offset) {
    TSPoint point = {0, 0};
    for (uint32_t i = 0; i < offset; i++) {
        point =
            text[i] == '\n' ? (TSPoint){point.row + 1, 0} : (TSPoint){point.row, point.column + 1};
    }
    return point;
}

static bool nodes_are_equal(TSNode a, TSNode b) {
    return ts_node_symbol(a) == ts_node_symbol(b) &&
           ts_node_start_byte(a) == ts_node_start_byte(b) &&
           ts_node_end_byte(a) == ts_node_end_byte(b) &&
           ts_node_child_count(a) == ts_node_child_count(b);
}

static bool trees_are_equal(const TSTree *a, const TSTree *b) {
    TSTreeCursor left = ts_tree_cursor_new(ts_tree_root_node(a));
    TSTreeCursor right = ts_tree_cursor_new(ts_tree_root_node(b));
    uint32_t count = ts_node_descendant_count(ts_tree_root_node(a));
    bool equal = true;
    for (uint32_t i = 0; equal && i < count; i++) {
        ts_tree_cursor_goto_descendant(&left, i);
        ts_tree_cursor_goto_descendant(&right, i);
        equal = nodes_are_equal(ts_tree_cursor_current_node(&left),
                                ts_tree_cursor_current_node(&right));
    }
    ts_tree_cursor_delete(&left);
    ts_tree_cursor_delete(&right);
    return equal;
}

// Parses the text with a gap in it, fills the gap, and parses again.
static TSTree *parse_in_two_steps(TSParser *parser, const char *text, uint32_t size) {
    // An edit is of whole characters.
    uint32_t start = (size * 7 + (uint8_t)text[0]) * 2654435761u % size;
    while (start > 0 && (int8_t)text[start - 1] < 0) start--;
    uint32_t end = start + 1 + (uint8_t)text[0] % 3;
    while (end < size && (int8_t)text[end] < 0) end++;
    if (end > size) end = size;

    char *before = malloc(size);
    memcpy(before, text, start);
    memcpy(before + start, text + end, size - end);
    TSTree *old = ts_parser_parse_string(parser, NULL, before, size - (end - start));
    free(before);

    TSPoint from = point_at(text, start);
    ts_tree_edit(old, &(TSInputEdit){start, start, end, from, from, point_at(text, end)});
    TSTree *tree = ts_parser_parse_string(parser, old, text, size);
    ts_tree_delete(old);
    return tree;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0) return 0;
    const char *text = (const char *)data;
    TSParser *parser = ts_parser_new();
    ts_parser_set_language(parser, LANGUAGE());

    TSTree *fresh = ts_parser_parse_string(parser, NULL, text, (uint32_t)size);
    TSTree *reparsed = parse_in_two_steps(parser, text, (uint32_t)size);
    if (!ts_node_has_error(ts_tree_root_node(fresh)) && !trees_are_equal(fresh, reparsed)) {
        fprintf(stderr, "fresh:    %s\nreparsed: %s\n", ts_node_string(ts_tree_root_node(fresh)),
                ts_node_string(ts_tree_root_node(reparsed)));
        abort();
    }

    ts_tree_delete(fresh);
    ts_tree_delete(reparsed);
    ts_parser_delete(parser);
    return 0;
}
