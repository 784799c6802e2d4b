#include "../../common/scanner.h"

enum TokenType {
    NO_VALUE,
    BARE_STRING,
    BARE_HEAD,
    BARE_TEXT,
    BARE_TAIL,
    STRING_TEXT,
    INLINE_BRACE,
    INLINE_BRACKET,
    NAMED_BLOCK_START,
    CALL_PAREN,
    ARGUMENT_TEXT,
    FENCED_TEXT,
    INDENTED_PAIR_START,
    INDENTED_TEXT,
    LINE_BREAK,
    ENTRY_BREAK,
    AFTER_COLON,
    IN_INLINE,
    ERROR_SENTINEL,
};

// What ends a bare value, besides the end of its line and a comment.
enum { ENDS_AT_BLANK = 1, ENDS_AT_COMMA = 2, ENDS_AT_ANY_HASH = 4 };

typedef struct {
    uint32_t value_ends;       // For the bare value that is open.
    uint32_t text_indentation; // The least that the text after an open `key!N:` has.
} Scanner;

static bool starts_name(int32_t c) { return is_letter(c) || c == '_'; }

static bool starts_string_part(int32_t c) { return c == '\\' || c == '$'; }

static bool is_closer(int32_t c) { return c == ']' || c == '}'; }

static bool rest_of_line_is_empty(TSLexer *lexer) {
    consume_blanks(lexer);
    return at_line_end(lexer) || lexer->lookahead == '#';
}

// Bare values

typedef enum { NO_TEXT, TEXT_TO_END, TEXT_TO_REFERENCE, REFERENCE } Text;

// Marks the text up to the end of a value, without trailing blanks, or up to a reference.
static Text mark_text(TSLexer *lexer, uint32_t ends) {
    uint32_t brackets = 0;
    for (bool found = false;; found = true) {
        mark_end(lexer);
        bool spaced = !(ends & ENDS_AT_BLANK) && consume_blanks(lexer);
        int32_t c = lexer->lookahead;
        if (is_space(c) || at_eof(lexer) || (c == '#' && (spaced || ends & ENDS_AT_ANY_HASH)) ||
            (ends & ENDS_AT_COMMA && (c == ',' || (is_closer(c) && brackets == 0)))) {
            return found ? TEXT_TO_END : NO_TEXT;
        }
        if (c == '$') mark_end(lexer);
        advance(lexer);
        if (c == '$' && starts_name(lexer->lookahead)) {
            return found || spaced ? TEXT_TO_REFERENCE : REFERENCE;
        }
        brackets += (c == '[' || c == '{') - (is_closer(c) && brackets > 0);
        while (is_letter(lexer->lookahead) || is_digit(lexer->lookahead)) advance(lexer);
    }
}

static bool emit_bare_head(Scanner *scanner, TSLexer *lexer, uint32_t ends) {
    scanner->value_ends = ends;
    return emit(lexer, BARE_HEAD);
}

static bool scan_bare_text(Scanner *scanner, TSLexer *lexer) {
    Text text = mark_text(lexer, scanner->value_ends);
    if (text == REFERENCE) return false;
    if (text == TEXT_TO_REFERENCE) return emit(lexer, BARE_TEXT);
    scanner->value_ends = 0;
    return emit(lexer, BARE_TAIL);
}

// Calls

// Whether the parenthesis just passed is ever closed. Calls that are not would
// pile up, so the search gives up at a depth that no real one reaches.
static bool call_is_closed(TSLexer *lexer) {
    enum { DEEPEST_CALL = 64 };
    for (uint32_t depth = 1; !at_eof(lexer);) {
        int32_t c = lexer->lookahead;
        if (c == '"') {
            consume_string(lexer);
            continue;
        }
        advance(lexer);
        depth += (c == '(') - (c == ')');
        if (depth == 0) return true;
        if (is_line_end(c) && depth > DEEPEST_CALL) break;
        if (is_line_end(c) && rest_of_line_is_empty(lexer)) consume_rest_of_line(lexer);
    }
    return false;
}

static bool scan_call_paren(TSLexer *lexer) {
    advance(lexer);
    mark_end(lexer);
    return emit(lexer, call_is_closed(lexer) ? CALL_PAREN : ERROR_SENTINEL);
}

// Inside a call, a comment needs a line of its own.
static bool scan_argument_text(TSLexer *lexer) {
    if (skip_gap(lexer).newline && lexer->lookahead == '#') return false;
    for (bool found = false;; found = true) {
        mark_end(lexer);
        int32_t c = lexer->lookahead;
        bool ended = at_line_end(lexer) || c == '(' || c == ')' || c == '"';
        if (!ended) advance(lexer);
        if (ended || (c == '$' && starts_name(lexer->lookahead))) {
            return found && emit(lexer, ARGUMENT_TEXT);
        }
    }
}

// Text blocks

// Whether a fence stands alone, but for a language and a comment.
static bool fence_opens(TSLexer *lexer) {
    if (!consume_text(lexer, "```")) return false;
    if (rest_of_line_is_empty(lexer)) return true;
    while (lexer->lookahead > ' ' && lexer->lookahead != '`') advance(lexer);
    return rest_of_line_is_empty(lexer);
}

static bool consume_closing_fence(TSLexer *lexer) {
    consume_blanks(lexer);
    if (!consume_text(lexer, "```")) return false;
    consume_blanks(lexer);
    return at_line_end(lexer);
}

static bool scan_fenced_text(TSLexer *lexer) {
    skip_blanks(lexer);
    if (!is_line_end(lexer->lookahead)) return false;
    skip_line_end(lexer);
    bool found = false;
    for (; !at_eof(lexer) && !consume_closing_fence(lexer); found = true) {
        consume_rest_of_line(lexer);
        mark_end(lexer);
        consume_line_end(lexer);
    }
    return found && emit(lexer, FENCED_TEXT);
}

// Marks `key!N:` at the end of a line, to remember how far the key is indented.
static bool scan_indented_pair_start(Scanner *scanner, TSLexer *lexer, Gap gap) {
    if (lexer->lookahead == '#') return false;
    consume_string(lexer);
    while (lexer->lookahead > '!') advance(lexer);
    if (!consume(lexer, '!') || !consume_digits(lexer) || !consume(lexer, ':')) return false;
    if (!is_space(lexer->lookahead) || !rest_of_line_is_empty(lexer)) return false;
    scanner->text_indentation = gap.indentation + 1;
    return emit(lexer, INDENTED_PAIR_START);
}

static bool scan_indented_text(Scanner *scanner, TSLexer *lexer) {
    skip_blanks(lexer);
    if (lexer->lookahead == '#') return false;
    uint32_t least = scanner->text_indentation;
    scanner->text_indentation = 0;
    skip_line_end(lexer);

    bool found = false;
    while (!at_eof(lexer)) {
        uint32_t indentation = consume_indentation(lexer);
        if (!at_line_end(lexer)) {
            if (indentation < least) break;
            consume_rest_of_line(lexer);
            mark_end(lexer);
            found = true;
        }
        consume_line_end(lexer);
    }
    return emit(lexer, found ? INDENTED_TEXT : NO_VALUE);
}

// Values

// Whether the list is sure to lack its `]`, because a stray `}` or the end of the
// input comes first. Anything that could hide a bracket ends the search.
static bool list_is_abandoned(TSLexer *lexer) {
    uint32_t braces = 0;
    bool starts_line = false;
    bool may_be_text = false;
    for (uint32_t steps = 0; steps < GUESS_LIMIT; steps++) {
        int32_t c = lexer->lookahead;
        if (at_eof(lexer) || (starts_line && c == '}' && braces-- == 0)) return true;
        if (c == '`' || c == '(' || (starts_line && braces == 0 && (c == '[' || c == ']'))) break;
        advance(lexer);
        // Only a brace that ends its line opens a block that a later line closes.
        if (c == '{' && rest_of_line_is_empty(lexer)) {
            if (may_be_text) break;
            braces++;
        }
        starts_line = is_line_end(c) || (starts_line && is_blank(c));
        may_be_text = !is_line_end(c) && (may_be_text || c == '"' || c == '#' || c == ':');
    }
    return false;
}

static bool scan_opener(Scanner *scanner, TSLexer *lexer, uint32_t ends) {
    enum TokenType token = lexer->lookahead == '{' ? INLINE_BRACE : INLINE_BRACKET;
    advance(lexer);
    if (ends & ENDS_AT_ANY_HASH) {
        bool lone = !(ends & ENDS_AT_COMMA) && rest_of_line_is_empty(lexer);
        return !lone && emit_bare_head(scanner, lexer, ends);
    }
    mark_end(lexer);
    return (ends & ENDS_AT_COMMA || !rest_of_line_is_empty(lexer)) && emit(lexer, token);
}

// Where a value may hold blanks, quotes make a string only if they enclose all of it.
static bool scan_before_string(Scanner *scanner, TSLexer *lexer, uint32_t ends) {
    if (ends & ENDS_AT_BLANK) return false;
    if (!consume_string(lexer)) {
        return ends & ENDS_AT_ANY_HASH && emit_bare_head(scanner, lexer, ends);
    }
    if (rest_of_line_is_empty(lexer)) return false;
    if (ends & ENDS_AT_COMMA && (lexer->lookahead == ',' || is_closer(lexer->lookahead))) {
        return false;
    }
    return emit_bare_head(scanner, lexer, ends);
}

static bool scan_value(Scanner *scanner, TSLexer *lexer, uint32_t ends) {
    mark_end(lexer);
    switch (lexer->lookahead) {
        case '{':
        case '[': return scan_opener(scanner, lexer, ends);
        case '"': return scan_before_string(scanner, lexer, ends);
        case '`':
            if (ends & ENDS_AT_COMMA || !fence_opens(lexer)) break;
            return false;
        default:
            if (mark_text(lexer, ends) == TEXT_TO_END) return emit(lexer, BARE_STRING);
    }
    return emit_bare_head(scanner, lexer, ends);
}

static bool scan_after_key(Scanner *scanner, TSLexer *lexer, const bool *valid) {
    mark_end(lexer);
    if (lexer->lookahead == '!' || lexer->lookahead == ':') return false;
    if (valid[AFTER_COLON] && scanner->text_indentation > 0) {
        return scan_indented_text(scanner, lexer);
    }

    uint32_t ends = (valid[AFTER_COLON] ? ENDS_AT_ANY_HASH : ENDS_AT_BLANK) |
                    (valid[IN_INLINE] ? ENDS_AT_COMMA : 0);
    skip_blanks(lexer);
    int32_t c = lexer->lookahead;
    bool closes = c == '}' && (valid[IN_INLINE] || !valid[AFTER_COLON]);
    if (at_line_end(lexer) || c == '#' || closes || (c == ',' && valid[IN_INLINE])) {
        return emit(lexer, NO_VALUE);
    }
    return scan_value(scanner, lexer, ends);
}

static bool scan_in_inline(Scanner *scanner, TSLexer *lexer, const bool *valid) {
    skip_blanks(lexer);
    if (at_line_end(lexer) || lexer->lookahead == '#') return emit_here(lexer, LINE_BREAK);
    if (!valid[BARE_STRING] || lexer->lookahead == ',' || is_closer(lexer->lookahead)) return false;
    return scan_value(scanner, lexer, ENDS_AT_COMMA);
}

static bool scan_list_item(Scanner *scanner, TSLexer *lexer) {
    Gap gap = skip_gap(lexer);
    int32_t c = lexer->lookahead;
    if (c == '#' || is_closer(c) || at_eof(lexer)) return false;
    if (!gap.newline) return emit_here(lexer, ERROR_SENTINEL);
    if (c == '{' || c == '[' || c == '"' || c == '`') return scan_value(scanner, lexer, 0);

    mark_end(lexer);
    while (lexer->lookahead > ' ' && lexer->lookahead != '$') advance(lexer);
    if (at_line_end(lexer)) return emit_here(lexer, BARE_STRING);
    if (consume_blanks(lexer) && consume(lexer, '{')) {
        if (rest_of_line_is_empty(lexer)) return emit(lexer, NAMED_BLOCK_START);
    } else if (lexer->lookahead != '$' && list_is_abandoned(lexer)) {
        return emit(lexer, ENTRY_BREAK);
    }
    return emit_bare_head(scanner, lexer, 0);
}

static bool scan_before_entry(Scanner *scanner, TSLexer *lexer, const bool *valid) {
    Gap gap = skip_gap(lexer);
    mark_end(lexer);
    if (lexer->lookahead == '[') return valid[INLINE_BRACKET] && scan_opener(scanner, lexer, 0);
    return valid[INDENTED_PAIR_START] && scan_indented_pair_start(scanner, lexer, gap);
}

// A quote on a later line must not be taken to close a string that was left open.
static bool scan_error_recovery(TSLexer *lexer) {
    if (scan_recovery_point(lexer, LINE_BREAK)) return true;
    return consume(lexer, '"') && emit_here(lexer, ERROR_SENTINEL);
}

static bool scan(Scanner *scanner, TSLexer *lexer, const bool *valid) {
    if (valid[ERROR_SENTINEL]) return scan_error_recovery(lexer);
    if (valid[NO_VALUE]) return scan_after_key(scanner, lexer, valid);
    if (valid[IN_INLINE]) return scan_in_inline(scanner, lexer, valid);
    if (valid[NAMED_BLOCK_START]) return scan_list_item(scanner, lexer);
    if (valid[LINE_BREAK]) return scan_before_entry(scanner, lexer, valid);
    if (valid[STRING_TEXT]) {
        return scan_string_text(lexer, starts_string_part, STRING_TEXT, LINE_BREAK);
    }
    if (valid[CALL_PAREN] && lexer->lookahead == '(') return scan_call_paren(lexer);
    if (valid[BARE_TAIL]) return scan_bare_text(scanner, lexer);
    if (valid[ARGUMENT_TEXT]) return scan_argument_text(lexer);
    return valid[FENCED_TEXT] && scan_fenced_text(lexer);
}

EXPORT_SCANNER(up)
