// What the scanners share: character classes, small moves of the lexer, the
// tokens that steer error recovery, and the entry points that tree-sitter calls.
//
// Only the C library's `mem*` functions and allocator are used, so that the
// scanners also run as WebAssembly.

#ifndef HUMANCONF_SCANNER_H_
#define HUMANCONF_SCANNER_H_

#include "tree_sitter/alloc.h"
#include "tree_sitter/parser.h"

#include <string.h>

// Characters

static inline bool is_line_end(int32_t c) { return c == '\n' || c == '\r'; }

static inline bool is_blank(int32_t c) { return c == ' ' || c == '\t' || c == '\v' || c == '\f'; }

static inline bool is_space(int32_t c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

static inline bool is_digit(int32_t c) { return c >= '0' && c <= '9'; }

static inline bool is_lower(int32_t c) { return c >= 'a' && c <= 'z'; }

static inline bool is_upper(int32_t c) { return c >= 'A' && c <= 'Z'; }

static inline bool is_letter(int32_t c) { return is_lower(c) || is_upper(c); }

// Moves

static inline void advance(TSLexer *lexer) { lexer->advance(lexer, false); }

static inline void skip(TSLexer *lexer) { lexer->advance(lexer, true); }

static inline void mark_end(TSLexer *lexer) { lexer->mark_end(lexer); }

static inline bool at_eof(TSLexer *lexer) { return lexer->lookahead == 0 && lexer->eof(lexer); }

static inline bool at_line_end(TSLexer *lexer) {
    return is_line_end(lexer->lookahead) || at_eof(lexer);
}

static inline bool emit(TSLexer *lexer, TSSymbol token) {
    lexer->result_symbol = token;
    return true;
}

// Emits a token that ends where the lexer stands.
static inline bool emit_here(TSLexer *lexer, TSSymbol token) {
    mark_end(lexer);
    return emit(lexer, token);
}

static inline bool consume(TSLexer *lexer, int32_t c) {
    if (lexer->lookahead != c) return false;
    advance(lexer);
    return true;
}

// Advances over as much of `text` as matches, and tells whether all of it did.
static inline bool consume_text(TSLexer *lexer, const char *text) {
    while (*text && consume(lexer, *text)) text++;
    return !*text;
}

static inline bool consume_blanks(TSLexer *lexer) {
    bool found = is_blank(lexer->lookahead);
    while (is_blank(lexer->lookahead)) advance(lexer);
    return found;
}

static inline void skip_blanks(TSLexer *lexer) {
    while (is_blank(lexer->lookahead)) skip(lexer);
}

static inline void consume_space(TSLexer *lexer) {
    while (is_space(lexer->lookahead)) advance(lexer);
}

static inline void consume_rest_of_line(TSLexer *lexer) {
    while (!at_line_end(lexer)) advance(lexer);
}

// Advances over one LF, CRLF or CR.
static inline void consume_line_end(TSLexer *lexer) {
    consume(lexer, '\r');
    consume(lexer, '\n');
}

static inline void skip_line_end(TSLexer *lexer) {
    if (lexer->lookahead == '\r') skip(lexer);
    if (lexer->lookahead == '\n') skip(lexer);
}

// Advances over a line's indentation, and returns its length.
static inline uint32_t consume_indentation(TSLexer *lexer) {
    uint32_t length = 0;
    for (; is_blank(lexer->lookahead); length++) advance(lexer);
    return length;
}

// Advances over the rest of a double-quoted string, and tells whether its line closes it.
static inline bool consume_string_rest(TSLexer *lexer) {
    while (!at_line_end(lexer)) {
        if (consume(lexer, '"')) return true;
        if (consume(lexer, '\\') && at_line_end(lexer)) break;
        advance(lexer);
    }
    return false;
}

static inline bool consume_string(TSLexer *lexer) {
    return consume(lexer, '"') && consume_string_rest(lexer);
}

static inline bool consume_digits(TSLexer *lexer) {
    bool found = is_digit(lexer->lookahead);
    while (is_digit(lexer->lookahead)) advance(lexer);
    return found;
}

// Advances over as much of a JSON scalar as there is, and tells whether it is whole.
static inline bool consume_json_scalar(TSLexer *lexer) {
    if (lexer->lookahead == '"') return consume_string(lexer);
    if (lexer->lookahead == 't') return consume_text(lexer, "true");
    if (lexer->lookahead == 'f') return consume_text(lexer, "false");
    if (lexer->lookahead == 'n') return consume_text(lexer, "null");
    consume(lexer, '-');
    if (!consume_digits(lexer) || (consume(lexer, '.') && !consume_digits(lexer))) return false;
    if (!consume(lexer, 'e') && !consume(lexer, 'E')) return true;
    if (!consume(lexer, '+')) consume(lexer, '-');
    return consume_digits(lexer);
}

// The white space before a token.
typedef struct {
    bool any;
    bool newline;
    uint32_t indentation; // The blanks after the last line end, or else all of them.
} Gap;

static inline Gap skip_gap(TSLexer *lexer) {
    Gap gap = {is_space(lexer->lookahead), false, 0};
    for (; is_space(lexer->lookahead); skip(lexer)) {
        if (is_line_end(lexer->lookahead)) {
            gap.newline = true;
            gap.indentation = 0;
        } else {
            gap.indentation++;
        }
    }
    return gap;
}

// Error recovery
//
// Faced with a token that it cannot use, the parser inserts one missing token
// that makes it fit, or else backs up to the nearest rule that takes it. The
// grammars steer this with two tokens that good text seldom needs:
//
// - `_line_break` may stand between entries and between elements;
// - `_entry_break` may stand between entries only.
//
// A scanner emits one where it is *not* valid to say that what is open cannot
// go on: a string at the end of its line, say. So an error stays on its line.
//
// It must not do so before a token that a missing one was just inserted for, or
// the two insertions take turns for ever. `test/grammars/termination.rs` looks for that.

// All that a scanner does during error recovery: offer to resume at a line end.
static inline bool scan_recovery_point(TSLexer *lexer, TSSymbol line_break) {
    return (skip_gap(lexer).newline || at_eof(lexer)) && emit_here(lexer, line_break);
}

// The text of a one-line string, up to its closing quote or a character that
// may start a node. At the end of the line, a line break.
static inline bool scan_string_text(TSLexer *lexer, bool (*starts_part)(int32_t), TSSymbol text,
                                    TSSymbol line_break) {
    if (at_line_end(lexer)) return emit_here(lexer, line_break);
    bool found = false;
    while (!at_line_end(lexer) && lexer->lookahead != '"' && !starts_part(lexer->lookahead)) {
        advance(lexer);
        found = true;
    }
    if (found) return emit_here(lexer, text);
    // A backslash at the end of the line has nothing to escape.
    return consume(lexer, '\\') && at_line_end(lexer) && emit_here(lexer, text);
}

static inline bool is_backslash(int32_t c) { return c == '\\'; }

// How many characters a guess about broken text may read, which keeps it linear.
enum { GUESS_LIMIT = 2048 };

typedef enum { CLOSED, ABANDONED, UNSURE } ArrayEnd;

// Advances over one character, or over a string or comment that may hide brackets.
// It fails if it cannot tell where that ends.
typedef bool (*SearchStep)(TSLexer *lexer);

// A step that passes double quotes and `#` comments, and gives up at anything else
// that could hide a bracket in UCL or ÜBER.
static inline bool consume_plain_step(TSLexer *lexer) {
    int32_t c = lexer->lookahead;
    if (c == '"') return consume_string(lexer) && lexer->lookahead != '"';
    if (c == '\'' || c == '\\' || c == '#' || c == '!' || c == '<') return false;
    advance(lexer);
    if (is_space(c) && lexer->lookahead == '#') consume_rest_of_line(lexer);
    return c != '/' || (lexer->lookahead != '/' && lexer->lookahead != '*');
}

// Looks for the `]` of the enclosing array, which is abandoned if a stray `}` or
// the end of the input comes first. A step that fails ends the search, and so does
// the last of the steps that are left.
static inline ArrayEnd find_array_end_within(TSLexer *lexer, SearchStep step,
                                             uint32_t *steps_left) {
    // Many arrays that are all left open must not each be searched to the end.
    enum { MAX_BRACKETS = 32 };
    uint32_t braces = 0, brackets = 0;
    for (; *steps_left > 0 && brackets < MAX_BRACKETS; --*steps_left) {
        int32_t c = lexer->lookahead;
        if (at_eof(lexer) || (c == '}' && braces-- == 0)) return ABANDONED;
        if (c == ']' && brackets-- == 0) return CLOSED;
        braces += c == '{';
        brackets += c == '[';
        if (!step(lexer)) break;
    }
    return UNSURE;
}

static inline ArrayEnd find_array_end(TSLexer *lexer) {
    uint32_t steps_left = GUESS_LIMIT;
    return find_array_end_within(lexer, consume_plain_step, &steps_left);
}

// Entry points

// Trailing zeros are left out, so that a scanner at rest has no state at all
// and the nodes on either side of an edit can be reused.
static inline unsigned serialize_state(const void *state, unsigned size, char *buffer) {
    memcpy(buffer, state, size);
    while (size > 0 && buffer[size - 1] == 0) size--;
    return size;
}

static inline void deserialize_state(void *state, unsigned size, const char *buffer,
                                     unsigned length) {
    memset(state, 0, size);
    if (length > 0 && length <= size) memcpy(state, buffer, length);
}

typedef struct {
    bool flipped, has_reached_eof;
} Steering;

// The parser may skip a token that it cannot use, and so miss its point, unless
// the token changes the scanner's state. Hence each steering token flips a flag.
// At the end of the input there is only one, so that recovery ends.
static inline bool steer(Steering *steering, TSLexer *lexer, const bool *valid, bool recovering) {
    if (recovering && at_eof(lexer)) {
        if (steering->has_reached_eof) return false;
        steering->has_reached_eof = true;
    }
    steering->flipped = (recovering || !valid[lexer->result_symbol]) && !steering->flipped;
    return true;
}

// Defines the five functions of an external scanner. It needs a `scan` function,
// an `ERROR_SENTINEL` token, and a struct `Scanner` of plain values.
#define EXPORT_SCANNER(language)                                                                   \
    typedef struct {                                                                               \
        Scanner scanner;                                                                           \
        Steering steering;                                                                         \
    } State;                                                                                       \
    void *tree_sitter_##language##_external_scanner_create(void) {                                 \
        return ts_calloc(1, sizeof(State));                                                        \
    }                                                                                              \
    void tree_sitter_##language##_external_scanner_destroy(void *state) { ts_free(state); }        \
    unsigned tree_sitter_##language##_external_scanner_serialize(void *state, char *buffer) {      \
        return serialize_state(state, sizeof(State), buffer);                                      \
    }                                                                                              \
    void tree_sitter_##language##_external_scanner_deserialize(void *state, const char *buffer,    \
                                                               unsigned length) {                  \
        deserialize_state(state, sizeof(State), buffer, length);                                   \
    }                                                                                              \
    bool tree_sitter_##language##_external_scanner_scan(void *payload, TSLexer *lexer,             \
                                                        const bool *valid) {                       \
        State *state = payload;                                                                    \
        return scan(&state->scanner, lexer, valid) &&                                              \
               steer(&state->steering, lexer, valid, valid[ERROR_SENTINEL]);                       \
    }

#endif // HUMANCONF_SCANNER_H_
