#include "../../common/scanner.h"

enum TokenType {
    ROOT_VALUE_START,
    KEY,
    KEY_REST,
    SECTION_NAMES_START,
    SECTION_NAMES_END,
    BARE_HEAD,
    BARE_TEXT,
    BARE_TAIL,
    STRING_TEXT,
    RAW_STRING_TEXT,
    HEREDOC_START,
    HEREDOC_TEXT,
    HEREDOC_END,
    OPEN_PAREN,
    CLOSE_PAREN,
    MACRO_BODY_START,
    MACRO_BODY_TEXT,
    ENTRY_TEMPLATE,
    COMMENT,
    LINE_BREAK,
    ENTRY_BREAK,
    ERROR_SENTINEL,
};

// Brackets that are open inside a bare value.
typedef struct {
    uint32_t braces, brackets, parens;
} Nesting;

typedef struct {
    uint64_t heredoc_tag; // A hash, so that a tag may have any length.
    uint32_t argument_depth;
    Nesting bare;
} Scanner;

static bool is_non_ascii(int32_t c) { return c >= 0x80; }

static bool is_word_char(int32_t c) {
    return is_letter(c) || is_digit(c) || c == '_' || c == '.' || c == '-' || c == '+' ||
           is_non_ascii(c);
}

static bool is_key_char(int32_t c) { return c == '/' || (c != '+' && is_word_char(c)); }

static bool is_separator(int32_t c) { return c == '=' || c == ':'; }

static bool starts_string_part(int32_t c) { return c == '\\' || c == '$' || c == '{'; }

static bool at_value_end(const Scanner *scanner, TSLexer *lexer, Nesting open) {
    switch (lexer->lookahead) {
        case ';':
        case ',':
        case '#': return true;
        case '}': return open.braces == 0;
        case ']': return open.brackets == 0;
        case ')': return open.parens == 0 && scanner->argument_depth > 0;
        default: return at_line_end(lexer);
    }
}

// Comments

// Advances from after `/*` to the matching `*/`. Quotes hide both markers.
static bool consume_block_comment(TSLexer *lexer) {
    bool quoted = false;
    for (uint32_t depth = 1; depth > 0;) {
        if (at_eof(lexer)) return false;
        int32_t c = lexer->lookahead;
        advance(lexer);
        if (c == '\\') consume(lexer, '"');
        if (c == '"') quoted = !quoted;
        if (c == '/' && !quoted && consume(lexer, '*')) depth++;
        if (c == '*' && !quoted && consume(lexer, '/')) depth--;
    }
    return true;
}

// Reads on from a slash, which is the grammar's to read unless it opens a comment.
static bool scan_block_comment(TSLexer *lexer) {
    if (!consume(lexer, '*')) return false;
    return emit_here(lexer, consume_block_comment(lexer) ? COMMENT : ERROR_SENTINEL);
}

static bool only_comments_remain(TSLexer *lexer) {
    for (consume_space(lexer); !at_eof(lexer); consume_space(lexer)) {
        if (lexer->lookahead == '#') {
            consume_rest_of_line(lexer);
        } else if (!consume_text(lexer, "/*") || !consume_block_comment(lexer)) {
            return false;
        }
    }
    return true;
}

// Whether the `{` just passed opens a template rather than an object.
static bool brace_opens_template(TSLexer *lexer) {
    if (lexer->lookahead == '=' || lexer->lookahead == '%') return true;
    if (!consume(lexer, '#')) return false;
    while (!at_line_end(lexer)) {
        if (!consume(lexer, '#')) {
            advance(lexer);
        } else if (lexer->lookahead == '}') {
            return true;
        }
    }
    return false;
}

// Reads on from the `{` of a `{= … =}` that stands for whole entries, and is no key. Templates
// that touch it are part of it.
static bool scan_entry_template(TSLexer *lexer) {
    do {
        if (!consume(lexer, '=')) return false;
        while (!consume_text(lexer, "=}")) {
            if (at_line_end(lexer)) return false;
            if (lexer->lookahead != '=') advance(lexer);
        }
    } while (consume(lexer, '{'));
    mark_end(lexer);
    consume_blanks(lexer);
    int32_t c = lexer->lookahead;
    if (c == ';' || c == ',' || c == '}' || c == '#') return emit(lexer, ENTRY_TEMPLATE);
    if (!at_line_end(lexer)) return false;
    consume_space(lexer);
    bool has_value = is_separator(lexer->lookahead) || lexer->lookahead == '[' ||
                     (consume(lexer, '{') && !brace_opens_template(lexer));
    return !has_value && emit(lexer, ENTRY_TEMPLATE);
}

// Strings

static bool scan_double_quoted_text(TSLexer *lexer) {
    if (consume(lexer, '{')) return lexer->lookahead != '=' && emit_here(lexer, STRING_TEXT);
    return scan_string_text(lexer, starts_string_part, STRING_TEXT, LINE_BREAK);
}

static bool scan_raw_string_text(TSLexer *lexer) {
    for (bool found = false;; found = true) {
        mark_end(lexer);
        bool escaped = consume(lexer, '\\');
        if (lexer->lookahead == '\'' || (escaped ? at_line_end(lexer) : at_eof(lexer))) {
            return found && emit(lexer, RAW_STRING_TEXT);
        }
        advance(lexer);
    }
}

// A stretch of a bare value: up to an escape, a variable or a template, or else
// its tail, without trailing blanks.
static bool scan_bare_text(Scanner *scanner, TSLexer *lexer) {
    Nesting *open = &scanner->bare;
    mark_end(lexer);
    for (bool found = false;; found = true) {
        bool spaced = consume_blanks(lexer);
        if (at_value_end(scanner, lexer, *open)) break;

        int32_t c = lexer->lookahead;
        if (c == '$' || c == '\\') {
            if (found || spaced) return emit_here(lexer, BARE_TEXT);
            if (c == '$') return false;
        }
        advance(lexer);
        if (c == '\\' && !at_eof(lexer)) return false;
        if (c == '/' && lexer->lookahead == '*') break;
        if (c == '{' && spaced && (lexer->lookahead == '%' || lexer->lookahead == '#')) break;
        if (c == '{' && lexer->lookahead == '=') return found && emit(lexer, BARE_TEXT);

        open->braces += (c == '{') - (c == '}');
        open->brackets += (c == '[') - (c == ']');
        open->parens += (c == '(') - (c == ')' && open->parens > 0);
        mark_end(lexer);
    }
    *open = (Nesting){0};
    return emit(lexer, BARE_TAIL);
}

// Heredocs

// Advances over capital letters, and returns their FNV-1a hash, or zero for none.
static uint64_t consume_heredoc_tag(TSLexer *lexer) {
    if (!is_upper(lexer->lookahead)) return 0;
    uint64_t hash = 0xcbf29ce484222325;
    for (; is_upper(lexer->lookahead); advance(lexer)) {
        hash = (hash ^ (uint64_t)lexer->lookahead) * 0x100000001b3;
    }
    return hash;
}

static bool scan_heredoc_start(Scanner *scanner, TSLexer *lexer) {
    uint64_t tag = consume_text(lexer, "<<") ? consume_heredoc_tag(lexer) : 0;
    if (tag == 0 || !is_line_end(lexer->lookahead)) return emit(lexer, BARE_HEAD);
    scanner->heredoc_tag = tag;
    return emit_here(lexer, HEREDOC_START);
}

static bool consume_heredoc_end(const Scanner *scanner, TSLexer *lexer) {
    return consume_heredoc_tag(lexer) == scanner->heredoc_tag &&
           (at_line_end(lexer) || lexer->lookahead == ';' || lexer->lookahead == ',');
}

// Text up to a variable or the last line end, or else the closing tag.
static bool scan_heredoc_text(Scanner *scanner, TSLexer *lexer) {
    if (at_eof(lexer) || lexer->lookahead == '$') return false;
    if (is_line_end(lexer->lookahead)) {
        skip_line_end(lexer);
        if (consume_heredoc_end(scanner, lexer)) {
            scanner->heredoc_tag = 0;
            return emit_here(lexer, HEREDOC_END);
        }
    }
    while (!at_eof(lexer) && lexer->lookahead != '$') {
        if (is_line_end(lexer->lookahead)) {
            mark_end(lexer);
            consume_line_end(lexer);
            if (consume_heredoc_end(scanner, lexer)) return emit(lexer, HEREDOC_TEXT);
        } else {
            advance(lexer);
        }
    }
    return emit_here(lexer, HEREDOC_TEXT);
}

// Macros

static bool scan_paren(Scanner *scanner, TSLexer *lexer, enum TokenType paren) {
    scanner->argument_depth += paren == OPEN_PAREN ? 1 : -(scanner->argument_depth > 0);
    advance(lexer);
    return emit_here(lexer, paren);
}

static bool scan_macro_body_text(TSLexer *lexer) {
    bool found = false;
    for (uint32_t depth = 0; !at_eof(lexer); found = true, advance(lexer)) {
        if (lexer->lookahead == '{') depth++;
        if (lexer->lookahead == '}' && depth-- == 0) break;
    }
    return found && emit_here(lexer, MACRO_BODY_TEXT);
}

// Keys and values

// The text after a template in a key.
static bool scan_key_rest(TSLexer *lexer) {
    while (is_key_char(lexer->lookahead)) advance(lexer);
    return emit_here(lexer, KEY_REST);
}

// Whether the rest of the line is names, and then the start of an object or array.
// It counts the strings that come before any comment.
static bool section_names_follow(TSLexer *lexer, bool spaced, uint32_t *strings) {
    for (bool has_slash = false;;) {
        int32_t c = lexer->lookahead;
        if (c == '"') {
            if (!consume_string(lexer)) return false;
            *strings += !has_slash;
        } else if (is_key_char(c) || is_blank(c)) {
            has_slash |= c == '/';
            advance(lexer);
            if (c == '/' && consume(lexer, '*') && !consume_block_comment(lexer)) return false;
        } else {
            break;
        }
        spaced = c == '"' || is_blank(c);
    }
    if (is_separator(lexer->lookahead)) {
        advance(lexer);
        spaced = consume_blanks(lexer) || spaced;
    }
    if (lexer->lookahead == '[') return spaced;
    return consume(lexer, '{') && !brace_opens_template(lexer);
}

// A quoted string is the grammar's own token, unless it is a section's name, or
// a key where an array's `]` should be.
static bool scan_before_string(TSLexer *lexer, const bool *valid, bool starts_array_line) {
    if (valid[SECTION_NAMES_START]) {
        // A long row of strings is one bad token, or each second one would look along it again.
        enum { LONG_ROW = 32 };
        uint32_t strings = 0;
        if (section_names_follow(lexer, true, &strings)) return emit(lexer, SECTION_NAMES_START);
        return strings > LONG_ROW && emit_here(lexer, ERROR_SENTINEL);
    }
    if (!starts_array_line || !consume_string(lexer)) return false;
    consume_blanks(lexer);
    return is_separator(lexer->lookahead) && find_array_end(lexer) != CLOSED &&
           emit(lexer, ENTRY_BREAK);
}

// What has been passed of a value's first word.
typedef struct {
    bool any, has_slash, spaced;
} Word;

// Whether a line of an array that starts with this word is an entry after a missing `]`.
static bool line_is_entry(TSLexer *lexer, Word word) {
    bool is_alike = word.spaced || lexer->lookahead == '=' ||
                    (consume(lexer, ':') && is_blank(lexer->lookahead));
    return word.any && !word.has_slash && is_alike && find_array_end(lexer) == ABANDONED;
}

// A value of one word is left to the grammar, which tells numbers and booleans
// from strings. Anything longer gets an empty head, and `scan_bare_text` reads it.
static bool scan_before_bare_value(const Scanner *scanner, TSLexer *lexer, const bool *valid,
                                   bool has_slash, bool starts_array_line) {
    Word word = {has_slash || is_word_char(lexer->lookahead), has_slash, false};
    while (is_word_char(lexer->lookahead)) advance(lexer);
    word.spaced = consume_blanks(lexer);
    if (at_value_end(scanner, lexer, (Nesting){0})) return has_slash && emit(lexer, BARE_HEAD);

    bool may_be_name = word.any && valid[SECTION_NAMES_START];
    if (starts_array_line && lexer->lookahead != '/') {
        return emit(lexer, line_is_entry(lexer, word) ? ENTRY_BREAK : BARE_HEAD);
    }
    if (consume(lexer, '{')) {
        bool ends_value = word.spaced && lexer->lookahead != '=';
        if (brace_opens_template(lexer)) {
            return (has_slash || !ends_value) && emit(lexer, BARE_HEAD);
        }
        return emit(lexer, may_be_name ? SECTION_NAMES_START : BARE_HEAD);
    }
    bool ends_at_comment = consume(lexer, '/') && consume(lexer, '*');
    if (may_be_name && (!ends_at_comment || consume_block_comment(lexer)) &&
        section_names_follow(lexer, word.spaced, &(uint32_t){0})) {
        return emit(lexer, SECTION_NAMES_START);
    }
    return (has_slash || !ends_at_comment) && emit(lexer, BARE_HEAD);
}

static bool scan_before_value(Scanner *scanner, TSLexer *lexer, const bool *valid) {
    bool after_key = valid[SECTION_NAMES_START], after_macro = valid[MACRO_BODY_START];
    bool in_array = valid[LINE_BREAK] && !valid[ENTRY_BREAK];
    bool key_ends_line = after_key && is_line_end(lexer->lookahead);
    Gap gap = skip_gap(lexer);
    mark_end(lexer);

    int32_t c = lexer->lookahead;
    if (c == '#' || at_eof(lexer)) return false;
    if (c == '(' && valid[OPEN_PAREN]) return scan_paren(scanner, lexer, OPEN_PAREN);
    if (c == ')' && valid[CLOSE_PAREN]) return scan_paren(scanner, lexer, CLOSE_PAREN);
    if (is_separator(c) && !in_array && (after_key || !gap.newline)) return false;
    if (consume(lexer, '{')) {
        if (lexer->lookahead == '=') return (gap.any || !after_key) && emit(lexer, BARE_HEAD);
        return after_macro && lexer->lookahead != '%' && emit_here(lexer, MACRO_BODY_START);
    }
    bool has_slash = consume(lexer, '/');
    if (has_slash && lexer->lookahead == '*') return scan_block_comment(lexer);
    if (after_macro && gap.newline && c != '"') return emit(lexer, ENTRY_BREAK);
    if (c == '[' || c == '\'') return false;
    if (key_ends_line) return emit(lexer, LINE_BREAK);
    if (c == '<') return scan_heredoc_start(scanner, lexer);
    if (c == '"') return scan_before_string(lexer, valid, in_array && gap.newline);
    return scan_before_bare_value(scanner, lexer, valid, has_slash, in_array && gap.newline);
}

// Marks a file that is one JSON value, not a list of entries.
static bool scan_root_value_start(TSLexer *lexer) {
    skip_gap(lexer);
    mark_end(lexer);
    if (consume(lexer, '/')) return scan_block_comment(lexer);
    if (consume(lexer, '{')) {
        if (lexer->lookahead == '=') return scan_entry_template(lexer);
        return !brace_opens_template(lexer) && emit(lexer, ROOT_VALUE_START);
    }
    if (lexer->lookahead == '[') return emit(lexer, ROOT_VALUE_START);
    return consume_json_scalar(lexer) && only_comments_remain(lexer) &&
           emit(lexer, ROOT_VALUE_START);
}

static bool scan_between_tokens(Scanner *scanner, TSLexer *lexer, const bool *valid) {
    skip_gap(lexer);
    int32_t c = lexer->lookahead;
    if (consume(lexer, '/')) return scan_block_comment(lexer);
    if (valid[ENTRY_TEMPLATE] && consume(lexer, '{')) return scan_entry_template(lexer);
    if (c == ')') return valid[CLOSE_PAREN] && scan_paren(scanner, lexer, CLOSE_PAREN);
    return valid[SECTION_NAMES_END] && c != '"' && !is_key_char(c) &&
           emit_here(lexer, SECTION_NAMES_END);
}

static bool scan_key_before_separator(TSLexer *lexer) {
    if (!is_letter(lexer->lookahead)) return false;
    while (is_key_char(lexer->lookahead)) advance(lexer);
    mark_end(lexer);
    consume_blanks(lexer);
    return is_separator(lexer->lookahead) && emit(lexer, KEY);
}

// Even in broken text, the inside of a comment must not be read as entries, nor
// a key as the value of the entry before it.
static bool scan_error_recovery(TSLexer *lexer) {
    if (scan_recovery_point(lexer, LINE_BREAK)) return true;
    return consume(lexer, '/') ? scan_block_comment(lexer) : scan_key_before_separator(lexer);
}

static bool scan(Scanner *scanner, TSLexer *lexer, const bool *valid) {
    if (valid[ERROR_SENTINEL]) return scan_error_recovery(lexer);
    if (valid[KEY_REST] && is_key_char(lexer->lookahead)) return scan_key_rest(lexer);
    if (valid[BARE_HEAD]) return scan_before_value(scanner, lexer, valid);
    if (valid[BARE_TAIL]) return scan_bare_text(scanner, lexer);
    if (valid[STRING_TEXT]) return scan_double_quoted_text(lexer);
    if (valid[RAW_STRING_TEXT]) return scan_raw_string_text(lexer);
    if (valid[HEREDOC_END]) return scan_heredoc_text(scanner, lexer);
    if (valid[MACRO_BODY_TEXT]) return scan_macro_body_text(lexer);
    if (valid[ROOT_VALUE_START]) return scan_root_value_start(lexer);
    return scan_between_tokens(scanner, lexer, valid);
}

EXPORT_SCANNER(ucl)
