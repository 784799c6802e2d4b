#include "../../common/scanner.h"

enum TokenType {
    ROOT_VALUE_START,
    DIRECTIVE_NAME,
    DOT,
    KEY,
    STRING,
    EMPTY_ATOM,
    NAME_HEAD,
    BARE_HEAD,
    BARE_TEXT,
    BARE_TAIL,
    STRING_TEXT,
    TEXT_BLOCK_START,
    TEXT_BLOCK_TEXT,
    LINE_BREAK,
    ENTRY_BREAK,
    ERROR_SENTINEL,
};

typedef struct {
    bool in_name; // The unquoted text with escapes that is open ends at a dot.
} Scanner;

static bool is_separator(int32_t c) { return c == ':' || c == '='; }

static bool is_quote(int32_t c) { return c == '"' || c == '\''; }

static bool is_line_comment_mark(int32_t c) { return c == '#' || c == '!'; }

static bool at_word_char(TSLexer *lexer, bool in_name) {
    switch (lexer->lookahead) {
        case ',':
        case '{':
        case '}':
        case '[':
        case ']':
        case ':':
        case '=':
        case '"':
        case '\'':
        case '\\': return false;
        case '.': return !in_name;
        default: return !is_space(lexer->lookahead) && !at_eof(lexer);
    }
}

static bool consume_word(TSLexer *lexer, bool in_name) {
    bool found = false;
    for (; at_word_char(lexer, in_name); found = true) advance(lexer);
    return found;
}

// Comments

typedef enum { NO_COMMENT, SLASH, LINE_COMMENT, BLOCK_COMMENT, UNCLOSED_COMMENT } Comment;

// Advances over a comment, or over the slash that turns out to start a word.
static Comment consume_comment(TSLexer *lexer, bool *newline) {
    if (!is_line_comment_mark(lexer->lookahead)) {
        if (!consume(lexer, '/')) return NO_COMMENT;
        if (consume(lexer, '*')) {
            while (!at_eof(lexer)) {
                *newline |= is_line_end(lexer->lookahead);
                if (!consume(lexer, '*')) {
                    advance(lexer);
                } else if (consume(lexer, '/')) {
                    return BLOCK_COMMENT;
                }
            }
            return UNCLOSED_COMMENT;
        }
        if (lexer->lookahead != '/') return SLASH;
    }
    consume_rest_of_line(lexer);
    return LINE_COMMENT;
}

// Advances over white space and comments, and tells whether it stopped before a token.
static bool consume_to_token(TSLexer *lexer) {
    for (bool newline = false;;) {
        consume_space(lexer);
        Comment comment = consume_comment(lexer, &newline);
        if (comment != LINE_COMMENT && comment != BLOCK_COMMENT) return comment == NO_COMMENT;
    }
}

// Strings

static bool consume_quoted(TSLexer *lexer) {
    if (lexer->lookahead == '"') return consume_string(lexer);
    do advance(lexer);
    while (!at_line_end(lexer) && lexer->lookahead != '\'');
    return consume(lexer, '\'');
}

static bool scan_bare_text(Scanner *scanner, TSLexer *lexer) {
    // A backslash at the end of a line has nothing to escape, and is left in the text.
    if (consume(lexer, '\\') && !at_line_end(lexer)) return false;
    consume_word(lexer, scanner->in_name);
    if (lexer->lookahead == '\\') return emit_here(lexer, BARE_TEXT);
    scanner->in_name = false;
    return emit_here(lexer, BARE_TAIL);
}

// Text up to an escape or the closing quotes.
static bool scan_text_block_text(TSLexer *lexer) {
    for (bool found = false;; found = true) {
        mark_end(lexer);
        if (lexer->lookahead == '\\') {
            advance(lexer);
            if (!at_line_end(lexer)) return found && emit(lexer, TEXT_BLOCK_TEXT);
        } else if (lexer->lookahead == '"') {
            if (consume_text(lexer, "\"\"\"")) return found && emit(lexer, TEXT_BLOCK_TEXT);
        } else if (at_eof(lexer)) {
            return found && emit(lexer, TEXT_BLOCK_TEXT);
        } else {
            advance(lexer);
        }
    }
}

// Names and values

// What the parser can take next, as far as it changes how text is read.
typedef struct {
    bool name, value, after_dot;
} Expected;

// Advances over words, dots, escapes and quoted atoms that touch each other.
static void consume_glued_atoms(TSLexer *lexer) {
    for (;;) {
        consume_word(lexer, false);
        if (is_quote(lexer->lookahead)) {
            if (!consume_quoted(lexer)) return;
        } else if (!consume(lexer, '\\') || at_line_end(lexer)) {
            return;
        } else if (!consume(lexer, 'u')) {
            advance(lexer);
        } else if (consume(lexer, '{')) {
            consume_word(lexer, false);
            consume(lexer, '}');
        }
    }
}

// Whether `:` or `=` follows the name that the lexer is in or just after.
static bool separator_follows(TSLexer *lexer) {
    while (consume_to_token(lexer)) {
        if (!consume(lexer, '.')) return is_separator(lexer->lookahead);
        if (!is_space(lexer->lookahead) || !consume_to_token(lexer)) break;
        consume_glued_atoms(lexer);
    }
    return false;
}

// Ends the member if the token that starts this line is the next one's name. In an
// array, a line like a member may show that `]` is missing.
static bool scan_member_break(TSLexer *lexer, bool in_array, bool starts_with_letter) {
    consume_glued_atoms(lexer);
    if (!in_array) return separator_follows(lexer) && emit(lexer, ENTRY_BREAK);
    bool shares_line = consume_blanks(lexer) && !at_line_end(lexer);
    bool is_member = is_separator(lexer->lookahead)
                         ? find_array_end(lexer) != CLOSED
                         : starts_with_letter && shares_line && find_array_end(lexer) == ABANDONED;
    return is_member && emit(lexer, ENTRY_BREAK);
}

static bool scan_root_scalar_end(TSLexer *lexer) {
    return consume_to_token(lexer) && at_eof(lexer) && emit(lexer, ROOT_VALUE_START);
}

// The grammar reads comments itself. But a block comment hides the line end
// before a name, and one that is never closed would pass for a word.
static bool scan_before_comment(TSLexer *lexer, const bool *valid, Comment comment, bool newline) {
    if (comment == UNCLOSED_COMMENT) return emit_here(lexer, ERROR_SENTINEL);
    if (!newline || !valid[BARE_HEAD] || !valid[NAME_HEAD]) return false;
    while (comment == BLOCK_COMMENT) {
        consume_blanks(lexer);
        if (at_line_end(lexer) || is_separator(lexer->lookahead)) return false;
        comment = consume_comment(lexer, &newline);
    }
    if (comment == NO_COMMENT && valid[DOT] && consume(lexer, '.') && is_space(lexer->lookahead)) {
        return false;
    }
    return comment != LINE_COMMENT && scan_member_break(lexer, false, false);
}

static bool scan_string(TSLexer *lexer, const bool *valid, Expected next, Gap gap) {
    bool may_be_name = next.value && gap.newline, is_plain = true;
    if (consume(lexer, '"')) {
        bool is_empty = lexer->lookahead == '"';
        while (lexer->lookahead != '"' && lexer->lookahead != '\\' && !at_line_end(lexer)) advance(lexer);
        is_plain = lexer->lookahead == '"';
        if (!consume_string_rest(lexer)) return false;
        if (is_empty && consume(lexer, '"')) {
            if (!is_line_end(lexer->lookahead)) return false;
            return next.after_dot ? emit(lexer, EMPTY_ATOM) : emit_here(lexer, TEXT_BLOCK_START);
        }
        if (valid[ROOT_VALUE_START]) return scan_root_scalar_end(lexer);
        if (is_plain && !may_be_name) return emit_here(lexer, STRING);
    }
    return may_be_name && scan_member_break(lexer, !next.name, false);
}

// A value without escapes is left to the grammar, which tells numbers and booleans
// from strings. A word with escapes gets an empty head, and `scan_bare_text` reads it.
static bool scan_word(Scanner *scanner, TSLexer *lexer, Expected next, Gap gap) {
    bool starts_with_letter = is_letter(lexer->lookahead);
    consume_word(lexer, !next.value);
    bool has_escape = lexer->lookahead == '\\';
    if (next.value) {
        if (gap.newline && scan_member_break(lexer, !next.name, starts_with_letter)) return true;
        return has_escape && emit(lexer, BARE_HEAD);
    }
    scanner->in_name = has_escape;
    return has_escape ? emit(lexer, NAME_HEAD) : emit_here(lexer, KEY);
}

// `@name` starts a directive if a value follows on its line, and is a name if not.
static bool scan_directive_name(Scanner *scanner, TSLexer *lexer, Expected next, Gap gap) {
    advance(lexer);
    bool spaced = is_blank(lexer->lookahead);
    if (spaced) advance(lexer);
    bool named = is_lower(lexer->lookahead);
    while (is_lower(lexer->lookahead)) advance(lexer);
    if (!named || !is_blank(lexer->lookahead)) {
        return !spaced && scan_word(scanner, lexer, next, gap);
    }

    mark_end(lexer);
    consume_blanks(lexer);
    int32_t c = lexer->lookahead;
    if (at_line_end(lexer) || is_separator(c) || c == ',') return false;
    Comment comment = consume_comment(lexer, &gap.newline);
    return (comment == NO_COMMENT || comment == SLASH) && emit(lexer, DIRECTIVE_NAME);
}

static bool scan_between_tokens(Scanner *scanner, TSLexer *lexer, const bool *valid) {
    Expected next = {valid[NAME_HEAD], valid[BARE_HEAD], !valid[TEXT_BLOCK_START]};
    if (next.after_dot) mark_end(lexer);
    Gap gap = skip_gap(lexer);
    int32_t c = lexer->lookahead;
    bool starts_atom = at_word_char(lexer, true) || is_quote(c) || c == '\\';
    if (next.after_dot && !starts_atom) return emit(lexer, EMPTY_ATOM);
    mark_end(lexer);

    if (c == '{' || c == '[') return valid[ROOT_VALUE_START] && emit(lexer, ROOT_VALUE_START);
    if (is_separator(c)) return next.name && !valid[DOT] && emit(lexer, EMPTY_ATOM);
    if (is_quote(c)) return scan_string(lexer, valid, next, gap);
    if (c == '.') {
        if (!next.value) return next.name && emit(lexer, EMPTY_ATOM);
        advance(lexer);
        if (valid[DOT] && (!gap.any || is_space(lexer->lookahead))) return emit_here(lexer, DOT);
    } else if (!starts_atom) {
        return false;
    } else if (c == '/' || is_line_comment_mark(c)) {
        // Inside a name, a comment marker is text.
        Comment comment = next.after_dot && !gap.any ? SLASH : consume_comment(lexer, &gap.newline);
        if (comment != SLASH) return scan_before_comment(lexer, valid, comment, gap.newline);
    } else if (c == '@' && valid[DIRECTIVE_NAME] && !next.value) {
        return scan_directive_name(scanner, lexer, next, gap);
    } else if (valid[ROOT_VALUE_START] && consume_json_scalar(lexer) && !at_word_char(lexer, false) &&
               lexer->lookahead != '\\') {
        return scan_root_scalar_end(lexer);
    }
    return scan_word(scanner, lexer, next, gap);
}

static bool scan(Scanner *scanner, TSLexer *lexer, const bool *valid) {
    if (valid[ERROR_SENTINEL]) return scan_recovery_point(lexer, LINE_BREAK);
    if (valid[STRING_TEXT]) return scan_string_text(lexer, is_backslash, STRING_TEXT, LINE_BREAK);
    if (valid[TEXT_BLOCK_TEXT]) return scan_text_block_text(lexer);
    if (valid[BARE_TAIL]) return scan_bare_text(scanner, lexer);
    return scan_between_tokens(scanner, lexer, valid);
}

EXPORT_SCANNER(uber)
