#include "../../common/scanner.h"

enum TokenType {
    ROOT_VALUE_START,
    AT_SIGN_AHEAD,
    DIRECTIVE_NAME,
    DOT,
    KEY,
    STRING,
    EMPTY_ATOM,
    DOT_AHEAD,
    SEPARATOR_AHEAD,
    VALUE_START,
    NO_VALUE,
    NAME_HEAD,
    BARE_HEAD,
    BARE_TEXT,
    BARE_TAIL,
    STRING_TEXT,
    TEXT_BLOCK_START,
    FIRST_LINE_END,
    TEXT_BLOCK_TEXT,
    LINE_BREAK,
    ENTRY_BREAK,
    SEPARATOR,
    ERROR_SENTINEL,
};

// What follows from the last search for the end of an array.
typedef enum {
    SEARCH_FREELY,
    SEARCH_NEARBY, // The parser has stayed in the array, and more long searches would add up.
    FIRST_BREAK,   // The array has no end, and the parser has yet to be told.
    SECOND_BREAK,  // The parser has been told once.
} ArraySearch;

typedef struct {
    bool in_name; // What comes next goes on with a name: a dot ends it, and `#` is no comment.
    uint8_t array_search; // An `ArraySearch`.
} Scanner;

static bool is_separator(int32_t c) { return c == ':' || c == '='; }

static bool is_quote(int32_t c) { return c == '"' || c == '\''; }

static bool is_line_comment_mark(int32_t c) { return c == '#' || c == '!'; }

static bool may_start_comment(int32_t c) { return c == '/' || is_line_comment_mark(c); }

static bool is_word_char(int32_t c) {
    switch (c) {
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
        default: return !is_space(c);
    }
}

static bool at_word_char(TSLexer *lexer, bool in_name) {
    return lexer->lookahead == '.' ? !in_name : is_word_char(lexer->lookahead) && !at_eof(lexer);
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

// Advances over white space and comments. It stops at a token, after the slash that
// starts one, or at the end of a comment that is never closed.
static Comment consume_to_token(TSLexer *lexer, bool *newline) {
    for (;;) {
        for (; is_space(lexer->lookahead); advance(lexer)) {
            *newline |= is_line_end(lexer->lookahead);
        }
        Comment comment = consume_comment(lexer, newline);
        if (comment != LINE_COMMENT && comment != BLOCK_COMMENT) return comment;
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

// The ABNF allows no blanks here, but they leave the structure clear.
static bool scan_first_line_end(TSLexer *lexer) {
    consume_blanks(lexer);
    consume_line_end(lexer);
    return emit_here(lexer, FIRST_LINE_END);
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
    bool array_line; // An element at the start of its line.
    bool line_break; // Not so after a comma.
} Expected;

// Advances over words, dots, escapes and quoted atoms that touch each other, and
// tells whether they are whole. A comment mark after a quote may be taken to end them.
static bool consume_glued_atoms(TSLexer *lexer, bool ends_at_comment) {
    for (;;) {
        consume_word(lexer, false);
        if (is_quote(lexer->lookahead)) {
            if (!consume_quoted(lexer)) return false;
            if (ends_at_comment && may_start_comment(lexer->lookahead)) return true;
        } else if (!consume(lexer, '\\') || at_line_end(lexer)) {
            return true;
        } else if (!consume(lexer, 'u')) {
            advance(lexer);
        } else if (consume(lexer, '{')) {
            consume_word(lexer, false);
            consume(lexer, '}');
        }
    }
}

// Advances over the rest of a dotted name, and tells whether `:` or `=` follows it.
static bool name_and_separator_follow(TSLexer *lexer) {
    bool newline = false;
    while (consume_glued_atoms(lexer, false) && consume_to_token(lexer, &newline) == NO_COMMENT) {
        if (!consume(lexer, '.')) return is_separator(lexer->lookahead);
        if (!is_space(lexer->lookahead)) break;
        consume_to_token(lexer, &newline);
    }
    return false;
}

static bool at_member_end(TSLexer *lexer, const bool *valid) {
    int32_t c = lexer->lookahead;
    return c == ',' || c == '}' || at_eof(lexer) || (is_separator(c) && !valid[SEPARATOR]);
}

// Decides whether a member goes on after a line end or a comment. A token on a
// later line is the value, unless a separator shows it to be the next name.
static bool scan_member_rest(TSLexer *lexer, const bool *valid, Gap gap) {
    bool has_comment = may_start_comment(lexer->lookahead);
    if (consume_to_token(lexer, &gap.newline) != SLASH) {
        if (at_member_end(lexer, valid)) return emit(lexer, NO_VALUE);
        if (is_separator(lexer->lookahead)) return has_comment && emit(lexer, SEPARATOR_AHEAD);
        if (valid[DOT] && consume(lexer, '.') && is_space(lexer->lookahead)) {
            return has_comment ? emit(lexer, DOT_AHEAD) : emit_here(lexer, DOT);
        }
    }
    return emit(lexer, gap.newline && name_and_separator_follow(lexer) ? NO_VALUE : VALUE_START);
}

// After `DOT_AHEAD` or `SEPARATOR_AHEAD`, the grammar reads all but the dot.
static bool scan_promised_dot(TSLexer *lexer) {
    skip_gap(lexer);
    return consume(lexer, '.') && emit_here(lexer, DOT);
}

// Arrays that are left open

// Advances over a double-quoted string or a text block, and tells whether it is closed.
static bool consume_string_or_text_block(TSLexer *lexer) {
    advance(lexer);
    if (!consume(lexer, '"')) return consume_string_rest(lexer);
    if (!consume(lexer, '"')) return true;
    consume_blanks(lexer);
    if (!is_line_end(lexer->lookahead)) return false;
    while (!consume_text(lexer, "\"\"\"")) {
        consume(lexer, '\\');
        if (at_eof(lexer)) return false;
        advance(lexer);
    }
    return true;
}

// Advances over the character after a backslash. It fails where `\u{` leaves the escape's end open.
static bool consume_escaped(TSLexer *lexer) {
    if (consume(lexer, 'u')) return lexer->lookahead != '{';
    if (at_line_end(lexer)) return false;
    advance(lexer);
    return true;
}

// A step of the long search, which passes all strings and comments. Comment marks inside a word
// are passed with the character before them, so one that starts a step also starts a token.
static inline bool consume_any_step(TSLexer *lexer) {
    int32_t c = lexer->lookahead;
    if (is_quote(c)) return c == '"' ? consume_string_or_text_block(lexer) : consume_quoted(lexer);
    if (may_start_comment(c)) {
        Comment comment = consume_comment(lexer, &(bool){false});
        if (comment != SLASH) return comment != UNCLOSED_COMMENT;
    } else {
        advance(lexer);
        if (c == '\\' && !consume_escaped(lexer)) return false;
    }
    if (!may_start_comment(lexer->lookahead) || !(c == '\\' || is_word_char(c))) return true;
    while (may_start_comment(lexer->lookahead)) advance(lexer);
    return true;
}

// Whether a word with this initial is text for sure, and no `true`, `null`, `NaN` or the like.
static bool starts_text(int32_t c) {
    return c != 't' && c != 'y' && c != 'o' && c != 'f' && c != 'n' && c != 'N' && c != 'I';
}

// Whether a line of an array is a member that comes after a missing `]`.
//
// A line such as `name {` may also be two elements, so only the rest of the file can tell. To stay
// linear, a long search is the last, unless the parser then leaves the array.
//
// A token that fits carries the result: a line break, or after a comma, where none may stand, the
// empty head of the word. It stays in the tree, so a reparse searches again only if the text that
// was searched has changed.
static bool scan_abandoned_array(Scanner *scanner, TSLexer *lexer, Expected next, int32_t initial) {
    if (!consume_glued_atoms(lexer, true)) return false;
    bool shares_line = consume_blanks(lexer) && !at_line_end(lexer);
    if (is_separator(lexer->lookahead)) {
        return find_array_end(lexer) != CLOSED && emit(lexer, ENTRY_BREAK);
    }
    if (!is_letter(initial) || !shares_line) return false;

    bool may_look_far =
        scanner->array_search == SEARCH_FREELY && (next.line_break || starts_text(initial));
    uint32_t steps_left = UINT32_MAX;
    ArrayEnd end = may_look_far ? find_array_end_within(lexer, consume_any_step, &steps_left)
                                : find_array_end(lexer);
    if (end == ABANDONED) {
        scanner->array_search = FIRST_BREAK;
    } else if (UINT32_MAX - steps_left > GUESS_LIMIT) {
        scanner->array_search = SEARCH_NEARBY;
    } else {
        return false;
    }
    return emit(lexer, next.line_break ? LINE_BREAK : BARE_HEAD);
}

// Steers the parser out of an array that has no end, unless it has left already. It would
// skip one break, which costs less than to insert a `]`, but two breaks cost more.
static bool scan_due_break(Scanner *scanner, TSLexer *lexer, const bool *valid) {
    uint8_t due = scanner->array_search;
    if (due != FIRST_BREAK && due != SECOND_BREAK) return false;
    if (valid[NAME_HEAD] || valid[NO_VALUE]) {
        scanner->array_search = SEARCH_FREELY;
        return false;
    }
    scanner->array_search = due == FIRST_BREAK ? SECOND_BREAK : SEARCH_NEARBY;
    return emit_here(lexer, ENTRY_BREAK);
}

// Tokens

static bool scan_root_scalar_end(TSLexer *lexer) {
    bool newline = false;
    return consume_to_token(lexer, &newline) == NO_COMMENT && at_eof(lexer) &&
           emit(lexer, ROOT_VALUE_START);
}

// Having read a string without escapes, the scanner emits it, which saves reading it again.
static bool scan_string(Scanner *scanner, TSLexer *lexer, const bool *valid, Expected next) {
    if (consume(lexer, '"')) {
        bool is_empty = lexer->lookahead == '"';
        while (lexer->lookahead != '"' && lexer->lookahead != '\\' && !at_line_end(lexer)) {
            advance(lexer);
        }
        bool is_plain = lexer->lookahead == '"';
        if (!consume_string_rest(lexer)) return false;
        if (is_empty && consume(lexer, '"')) {
            if (!next.after_dot) mark_end(lexer);
            consume_blanks(lexer);
            if (!is_line_end(lexer->lookahead)) return false;
            return emit(lexer, next.after_dot ? EMPTY_ATOM : TEXT_BLOCK_START);
        }
        if (valid[ROOT_VALUE_START]) return scan_root_scalar_end(lexer);
        if (is_plain && !next.array_line) return emit_here(lexer, STRING);
    }
    return next.array_line && scan_abandoned_array(scanner, lexer, next, '"');
}

// A value without escapes is left to the grammar, which tells numbers and booleans
// from strings. A word with escapes gets an empty head, and `scan_bare_text` reads it.
static bool scan_word(Scanner *scanner, TSLexer *lexer, Expected next) {
    int32_t initial = lexer->lookahead;
    consume_word(lexer, !next.value);
    bool has_escape = lexer->lookahead == '\\';
    if (next.array_line && scan_abandoned_array(scanner, lexer, next, initial)) return true;
    if (next.value) return has_escape && emit(lexer, BARE_HEAD);
    scanner->in_name = has_escape;
    return has_escape ? emit(lexer, NAME_HEAD) : emit_here(lexer, KEY);
}

// `@name` starts a directive if a value follows on its line, and is a name if not.
static bool scan_directive_name(Scanner *scanner, TSLexer *lexer, Expected next) {
    advance(lexer);
    bool spaced = is_blank(lexer->lookahead);
    if (spaced) advance(lexer);
    bool named = is_lower(lexer->lookahead);
    while (is_lower(lexer->lookahead)) advance(lexer);
    if (!named || !is_blank(lexer->lookahead)) return !spaced && scan_word(scanner, lexer, next);

    mark_end(lexer);
    consume_blanks(lexer);
    if (at_line_end(lexer) || is_separator(lexer->lookahead) || lexer->lookahead == ',') {
        return false;
    }
    bool newline = false;
    Comment comment = consume_comment(lexer, &newline);
    return (comment == NO_COMMENT || comment == SLASH) && emit(lexer, DIRECTIVE_NAME);
}

static bool scan_from_dot(Scanner *scanner, TSLexer *lexer, const bool *valid, Expected next,
                          Gap gap) {
    if (!next.value) return emit(lexer, EMPTY_ATOM);
    advance(lexer);
    if (!valid[DOT] || (gap.any && !is_space(lexer->lookahead))) {
        return scan_word(scanner, lexer, next);
    }
    scanner->in_name = may_start_comment(lexer->lookahead);
    return emit_here(lexer, DOT);
}

// The grammar reads comments itself, but one that is never closed would pass for a word.
static bool scan_from_comment_mark(Scanner *scanner, TSLexer *lexer, Expected next) {
    bool newline = false;
    Comment comment = next.after_dot && scanner->in_name ? SLASH : consume_comment(lexer, &newline);
    if (comment == SLASH) return scan_word(scanner, lexer, next);
    return comment == UNCLOSED_COMMENT && emit_here(lexer, ERROR_SENTINEL);
}

static bool scan_between_tokens(Scanner *scanner, TSLexer *lexer, const bool *valid) {
    Expected next = {valid[NAME_HEAD], valid[BARE_HEAD], !valid[TEXT_BLOCK_START], false,
                     valid[LINE_BREAK]};
    mark_end(lexer);
    Gap gap = skip_gap(lexer);
    int32_t c = lexer->lookahead;
    if (valid[NO_VALUE] && (gap.newline || may_start_comment(c) || at_member_end(lexer, valid))) {
        return scan_member_rest(lexer, valid, gap);
    }
    bool starts_atom = at_word_char(lexer, true) || is_quote(c) || c == '\\';
    if (next.after_dot && !starts_atom) return emit(lexer, EMPTY_ATOM);

    mark_end(lexer);
    next.array_line = gap.newline && next.value && !valid[VALUE_START];
    if (c == '{' || c == '[') return valid[ROOT_VALUE_START] && emit(lexer, ROOT_VALUE_START);
    if (is_separator(c)) return next.name && !valid[SEPARATOR] && emit(lexer, EMPTY_ATOM);
    if (c == '.') return scan_from_dot(scanner, lexer, valid, next, gap);
    if (!starts_atom) return false;
    if (is_quote(c)) return scan_string(scanner, lexer, valid, next);
    if (may_start_comment(c)) return scan_from_comment_mark(scanner, lexer, next);
    if (c == '@' && valid[AT_SIGN_AHEAD] && !next.value) return emit(lexer, AT_SIGN_AHEAD);
    if (c == '@' && valid[DIRECTIVE_NAME]) return scan_directive_name(scanner, lexer, next);
    if (valid[ROOT_VALUE_START] && consume_json_scalar(lexer) && !at_word_char(lexer, false) &&
        lexer->lookahead != '\\') {
        return scan_root_scalar_end(lexer);
    }
    return scan_word(scanner, lexer, next);
}

static bool scan(Scanner *scanner, TSLexer *lexer, const bool *valid) {
    if (valid[ERROR_SENTINEL]) return scan_recovery_point(lexer, LINE_BREAK);
    if (scan_due_break(scanner, lexer, valid)) return true;
    if ((valid[DOT] || valid[SEPARATOR]) && !valid[NO_VALUE]) return scan_promised_dot(lexer);
    if (valid[STRING_TEXT]) return scan_string_text(lexer, is_backslash, STRING_TEXT, LINE_BREAK);
    if (valid[FIRST_LINE_END]) return scan_first_line_end(lexer);
    if (valid[TEXT_BLOCK_TEXT]) return scan_text_block_text(lexer);
    if (valid[BARE_TAIL]) return scan_bare_text(scanner, lexer);
    return scan_between_tokens(scanner, lexer, valid);
}

EXPORT_SCANNER(uber)
