#include "../../common/scanner.h"

enum TokenType {
    DICTIONARY_START,
    EXPRESSION_START,
    DICTIONARY_END,
    WORD,
    TEXT,
    TEXT_AFTER_ESCAPE,
    ARGUMENT_COLON,
    OPENING_TAG_START,
    CLOSING_TAG_START,
    STRING_TEXT,
    MULTILINE_QUOTE,
    MULTILINE_TEXT,
    ENTRY_BREAK,
    DIRECTIVE_START,
    AT_ROOT,
    ERROR_SENTINEL,
};

// UDL needs no state, but C has no empty struct.
typedef struct {
    char unused;
} Scanner;

static bool at_glyph(TSLexer *lexer) {
    switch (lexer->lookahead) {
        case '<':
        case '>':
        case '[':
        case ']':
        case '{':
        case '}':
        case '"':
        case ':':
        case ';':
        case '\\': return false;
        default: return !is_space(lexer->lookahead) && !at_eof(lexer);
    }
}

static bool consume_glyphs(TSLexer *lexer) {
    bool found = false;
    for (; at_glyph(lexer); found = true) advance(lexer);
    return found;
}

// Advances over a `#` that starts a word, and tells whether it opens a comment.
static bool consume_comment_mark(TSLexer *lexer) {
    return consume(lexer, '#') &&
           (is_space(lexer->lookahead) || lexer->lookahead == '#' || at_eof(lexer));
}

// Advances over white space and comments, and tells whether it took a word's `#` too.
static bool consume_to_token(TSLexer *lexer) {
    for (consume_space(lexer); lexer->lookahead == '#'; consume_space(lexer)) {
        if (!consume_comment_mark(lexer)) return true;
        consume_rest_of_line(lexer);
    }
    return false;
}

// Quotes

// Advances to the closing quote, or to the end of the input.
static bool consume_quote_rest(TSLexer *lexer) {
    while (!consume_string_rest(lexer)) {
        if (at_eof(lexer)) return false;
        advance(lexer);
    }
    return true;
}

// Whether the quote that is open at this line end is ever closed. If it was left
// open by mistake, later quotes pair up the wrong way round, and from then on
// every line ends inside one.
static bool quote_is_closed(TSLexer *lexer) {
    if (!consume_quote_rest(lexer)) return false;
    bool quoted = false, starts_word = true;
    for (uint32_t steps = 0; steps < GUESS_LIMIT; steps++) {
        if (at_line_end(lexer) && !quoted) return true;
        if (at_eof(lexer)) break;
        if (!quoted && starts_word && consume_comment_mark(lexer)) return true;
        starts_word = !at_glyph(lexer) && lexer->lookahead != '\\';
        quoted ^= lexer->lookahead == '"';
        if (consume(lexer, '\\') && at_eof(lexer)) break;
        advance(lexer);
    }
    return !quoted && !at_eof(lexer) && at_line_end(lexer);
}

// A quote that its own line closes is left to the grammar, as is one never closed.
static bool scan_multiline_quote(TSLexer *lexer) {
    advance(lexer);
    mark_end(lexer);
    return !consume_string_rest(lexer) && quote_is_closed(lexer) && emit(lexer, MULTILINE_QUOTE);
}

static bool scan_multiline_text(TSLexer *lexer) {
    bool found = false;
    for (; lexer->lookahead != '"' && lexer->lookahead != '\\' && !at_eof(lexer); found = true) {
        advance(lexer);
    }
    return found && emit_here(lexer, MULTILINE_TEXT);
}

// Text

// Advances to the end of the line, and tells whether it ends as an entry's does.
static bool line_ends_like_entry(TSLexer *lexer) {
    int32_t last = 0;
    for (; !at_line_end(lexer); advance(lexer)) {
        if (!is_blank(lexer->lookahead)) last = lexer->lookahead;
    }
    return last == ';' || last == '{' || last == '[';
}

// A run of words, up to an escape, a comment or a reserved character.
//
// No text has a colon after it, so a line that starts with `word:` is an error.
// Directly in an entry, that entry lacks its `;`. Deeper down, a bracket is left
// open if the line is like an entry, and else the colon was meant as text.
static bool scan_text(TSLexer *lexer, bool starts_line, bool in_entry) {
    bool found = false;
    while (at_glyph(lexer) && !consume_comment_mark(lexer)) {
        consume_glyphs(lexer);
        if (starts_line && lexer->lookahead == ':') {
            if (found) break;
            mark_end(lexer);
            advance(lexer);
            bool is_entry = lexer->lookahead != ':' && (in_entry || line_ends_like_entry(lexer));
            return emit(lexer, is_entry ? ENTRY_BREAK : TEXT);
        }
        mark_end(lexer);
        found = true;
        for (starts_line = false; is_space(lexer->lookahead); advance(lexer)) {
            starts_line |= is_line_end(lexer->lookahead);
        }
    }
    return found && emit(lexer, TEXT);
}

// Dictionaries

typedef enum { NO_KEY, KEY, KEY_AND_COLON } Key;

// Advances over a word or a quote, and over a colon that touches it.
static Key consume_key(TSLexer *lexer, bool started) {
    if (!started && consume(lexer, '"')) {
        if (!consume_quote_rest(lexer)) return NO_KEY;
        if (!consume(lexer, ':')) return KEY;
        return lexer->lookahead == ':' ? NO_KEY : KEY_AND_COLON;
    }
    for (;; started = true) {
        started |= consume_glyphs(lexer);
        if (!consume(lexer, '\\')) {
            if (!consume(lexer, ':')) return started ? KEY : NO_KEY;
            if (lexer->lookahead != ':') return KEY_AND_COLON;
        }
        if (!at_eof(lexer)) advance(lexer);
    }
}

// A `#` before a reserved character is a word, where the grammar would see a comment.
static bool scan_lone_hash(TSLexer *lexer) {
    if (consume_comment_mark(lexer) || at_glyph(lexer) || is_backslash(lexer->lookahead)) {
        return false;
    }
    mark_end(lexer);
    return !consume_text(lexer, "::") && emit(lexer, WORD);
}

// Whether the next line starts with `word:`, and nothing on this one opens a place where it may.
static bool next_line_is_entry(TSLexer *lexer) {
    while (at_glyph(lexer) || is_blank(lexer->lookahead) || lexer->lookahead == ';') advance(lexer);
    return at_line_end(lexer) && consume_key(lexer, consume_to_token(lexer)) == KEY_AND_COLON;
}

// Tells a dictionary from an expression by what follows its first word, or by its
// second line if the first is half typed. At the root, `a; b` is a sequence, so it
// takes a later `key:` to make a dictionary.
static bool starts_dictionary(TSLexer *lexer, bool at_root, bool started) {
    for (;; started = consume_to_token(lexer)) {
        Key key = consume_key(lexer, started);
        if (key != KEY) return key == KEY_AND_COLON;
        consume_blanks(lexer);
        if (at_glyph(lexer) && lexer->lookahead != '#') return next_line_is_entry(lexer);
        started = consume_to_token(lexer);
        if (started || at_glyph(lexer)) return consume_key(lexer, started) == KEY_AND_COLON;
        if (consume(lexer, ':')) return lexer->lookahead != ':';
        if (!consume(lexer, ';')) return false;
        if (!at_root) return true;
    }
}

static bool scan_content_start(TSLexer *lexer, bool at_root) {
    skip_gap(lexer);
    mark_end(lexer);
    bool has_hash = lexer->lookahead == '#';
    if (consume_comment_mark(lexer)) return false;
    bool is_dictionary = starts_dictionary(lexer, at_root, has_hash);
    return emit(lexer, is_dictionary ? DICTIONARY_START : EXPRESSION_START);
}

// Directives

// A colon applies an argument only with no white space on either side.
static bool scan_argument_colon(TSLexer *lexer) {
    advance(lexer);
    mark_end(lexer);
    if (lexer->lookahead == ':' || is_space(lexer->lookahead) || at_eof(lexer)) return false;
    return !consume_comment_mark(lexer) && emit(lexer, ARGUMENT_COLON);
}

// Emitted also where no tag may stand, lest the sign be read as part of a label.
static bool scan_tag_start(TSLexer *lexer) {
    advance(lexer);
    if (consume(lexer, '+')) return emit_here(lexer, OPENING_TAG_START);
    return consume(lexer, '-') && emit_here(lexer, CLOSING_TAG_START);
}

static bool scan_between_tokens(TSLexer *lexer, const bool *valid) {
    if (valid[ARGUMENT_COLON] && lexer->lookahead == ':') return scan_argument_colon(lexer);
    if (valid[TEXT_AFTER_ESCAPE] && consume_glyphs(lexer)) {
        return emit_here(lexer, TEXT_AFTER_ESCAPE);
    }

    Gap gap = skip_gap(lexer);
    if (lexer->lookahead == '<') return scan_tag_start(lexer);
    if (lexer->lookahead == '"') return valid[MULTILINE_QUOTE] && scan_multiline_quote(lexer);
    if (valid[DICTIONARY_END] && (lexer->lookahead == '}' || at_eof(lexer))) {
        return emit_here(lexer, DICTIONARY_END);
    }
    if (valid[TEXT]) return scan_text(lexer, gap.newline, valid[DICTIONARY_END]);
    if (!valid[DICTIONARY_END]) return lexer->lookahead == '#' && scan_lone_hash(lexer);
    // After a key, the first word of a line can only be the next key, and others have no place.
    return scan_text(lexer, gap.newline, true) &&
           emit(lexer, gap.newline ? ENTRY_BREAK : ERROR_SENTINEL);
}

// Lines mean nothing in UDL, so recovery needs text to resume at.
static bool scan_error_recovery(TSLexer *lexer) {
    return scan_text(lexer, skip_gap(lexer).newline, true);
}

static bool scan(Scanner *scanner, TSLexer *lexer, const bool *valid) {
    (void)scanner;
    if (valid[ERROR_SENTINEL]) return scan_error_recovery(lexer);
    if (valid[DICTIONARY_START]) return scan_content_start(lexer, valid[AT_ROOT]);
    // Text may follow a quote, so empty text is what ends one that was left open.
    if (valid[STRING_TEXT]) return scan_string_text(lexer, is_backslash, STRING_TEXT, TEXT);
    if (valid[MULTILINE_TEXT]) return scan_multiline_text(lexer);
    return scan_between_tokens(lexer, valid);
}

EXPORT_SCANNER(udl)
