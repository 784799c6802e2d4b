#include "../../common/scanner.h"

enum TokenType {
    LINE_BREAK,
    INDENT,
    DEDENT,
    INLINE_START,
    STRING_TEXT,
    QUOTES_TEXT,
    BACKTICKS_TEXT,
    DASH,
    COLON,
    DOUBLE_COLON,
    AFTER_DOUBLE_COLON,
    ERROR_SENTINEL,
};

typedef struct {
    uint32_t depth;   // How many blocks are open.
    bool fence_ahead; // The open text block is known to be closed.
} Scanner;

// A level is two spaces, so a depth says all that a stack of columns would.
static uint32_t level_of(uint32_t indentation) { return indentation / 2; }

// Text that has no place on its line is one bad token. Read token by token, it
// might fit further up, and error recovery would give up the open block for it.
static bool scan_misplaced_text(TSLexer *lexer) {
    consume_rest_of_line(lexer);
    return emit_here(lexer, ERROR_SENTINEL);
}

static bool scan_before_colon(TSLexer *lexer, const bool *valid) {
    advance(lexer);
    return !valid[lexer->lookahead == ':' ? DOUBLE_COLON : COLON] && scan_misplaced_text(lexer);
}

// Indentation

// Advances to the next line that is neither blank nor a comment, and returns
// its indentation. The end of the input has none.
static uint32_t consume_to_next_line(TSLexer *lexer) {
    uint32_t indentation;
    do {
        consume_rest_of_line(lexer);
        consume_line_end(lexer);
        indentation = consume_indentation(lexer);
    } while (is_line_end(lexer->lookahead) || lexer->lookahead == '#');
    return at_eof(lexer) ? 0 : indentation;
}

// Advances to a line's comment or end, and tells whether deeper lines may follow it.
static bool line_opens_block(TSLexer *lexer) {
    int32_t last = 0;
    while (!at_line_end(lexer) && lexer->lookahead != '#') {
        int32_t c = lexer->lookahead;
        if (c != '"') {
            advance(lexer);
        } else if (!consume_string(lexer)) {
            return true; // As the third quote of `"""` does.
        }
        if (!is_blank(c)) last = c;
    }
    return last == ':' || last == '`' || last == '-';
}

// The level of the line ahead. One that would close blocks although the lines
// after it go on inside them is the wrong one, and is read at their level.
static uint32_t intended_level(TSLexer *lexer, uint32_t indentation) {
    if (line_opens_block(lexer)) return level_of(indentation);
    uint32_t next = consume_to_next_line(lexer);
    bool outvoted =
        next > indentation && (indentation % 2 == 1 || consume_to_next_line(lexer) > indentation);
    return level_of(outvoted ? next : indentation);
}

// Whether the line ahead, which has this indentation, stands outside the open block.
static bool is_outdented(const Scanner *scanner, TSLexer *lexer, uint32_t indentation) {
    return level_of(indentation) < scanner->depth || at_eof(lexer);
}

// Closes the open block before an outdented line, unless that line is the wrong one.
static bool scan_dedent(Scanner *scanner, TSLexer *lexer, uint32_t indentation) {
    if (!at_eof(lexer) && intended_level(lexer, indentation) >= scanner->depth) return false;
    scanner->depth -= scanner->depth > 0;
    return emit(lexer, DEDENT);
}

// Ends an entry's line. A dedent comes before any comments, which belong to the
// next entry. A line that is too deep opens nothing, so it spoils no other.
static bool scan_line_end(Scanner *scanner, TSLexer *lexer, const bool *valid) {
    mark_end(lexer);
    Gap gap = skip_gap(lexer);
    bool has_comment = lexer->lookahead == '#';
    if (has_comment) gap.indentation = consume_to_next_line(lexer);
    if (!gap.newline && !has_comment && !at_eof(lexer)) {
        if (lexer->lookahead == ':') return scan_before_colon(lexer, valid);
        return lexer->lookahead != ',' && scan_misplaced_text(lexer);
    }

    bool may_close = is_outdented(scanner, lexer, gap.indentation);
    if (valid[DEDENT] && may_close && scan_dedent(scanner, lexer, gap.indentation)) return true;
    if (!has_comment && !may_close) mark_end(lexer);
    return emit(lexer, LINE_BREAK);
}

// Leaves the start of an entry to the grammar. Only the root may start otherwise.
static bool scan_line_start(Scanner *scanner, TSLexer *lexer, const bool *valid) {
    enum { MICRO_SIGN = 0xB5 };
    if (valid[INDENT]) return false;
    mark_end(lexer);
    Gap gap = skip_gap(lexer);
    int32_t c = lexer->lookahead;
    if (c == '#') return false;
    // Error recovery may have dropped the last line of a block.
    bool line_has_ended = gap.newline || at_eof(lexer);
    if (valid[DEDENT] && line_has_ended && is_outdented(scanner, lexer, gap.indentation)) {
        return scan_dedent(scanner, lexer, gap.indentation);
    }
    bool starts_entry = is_letter(c) || c == '"' || c == '-' || c == MICRO_SIGN;
    return !starts_entry && !at_eof(lexer) && scan_misplaced_text(lexer);
}

// Opens a vector, or says that the line has ended before its entry.
static bool scan_inside_line(Scanner *scanner, TSLexer *lexer, const bool *valid) {
    mark_end(lexer);
    Gap gap = skip_gap(lexer);
    int32_t c = lexer->lookahead;
    if (c == '#') return false;
    if (at_eof(lexer)) return emit(lexer, LINE_BREAK);
    if (!gap.newline) {
        if (c == ':') return scan_before_colon(lexer, valid);
        if (!valid[INDENT]) return scan_misplaced_text(lexer);
        return valid[AFTER_DOUBLE_COLON] && c != '[' && c != '{' && emit_here(lexer, INLINE_START);
    }
    if (!valid[INDENT] || gap.indentation <= 2 * scanner->depth) return emit(lexer, LINE_BREAK);
    scanner->depth++;
    return emit_here(lexer, INDENT);
}

// Text blocks

// Advances to the end of the line, and tells whether it ends in `: """` or the like.
static bool line_ends_in_fence(TSLexer *lexer, int32_t mark) {
    uint32_t marks = 0;
    for (; !at_line_end(lexer); advance(lexer)) marks = lexer->lookahead == mark ? marks + 1 : 0;
    return marks == 3;
}

// Whether a fence closes the text block before another one opens.
static bool fence_follows(const Scanner *scanner, TSLexer *lexer, const char *fence) {
    for (bool deeper = false; !at_eof(lexer);) {
        if (line_ends_in_fence(lexer, fence[0]) && !deeper) return false;
        consume_line_end(lexer);
        deeper = level_of(consume_indentation(lexer)) > scanner->depth;
        if (!deeper && consume_text(lexer, fence)) return true;
    }
    return false;
}

// The lines up to a fence that is no deeper than the key. Without such a fence,
// only the deeper lines, so that the entries after them stand.
static bool scan_text_block_text(Scanner *scanner, TSLexer *lexer, enum TokenType token) {
    const char *fence = token == QUOTES_TEXT ? "\"\"\"" : "```";
    bool closed = scanner->fence_ahead;
    scanner->fence_ahead = false;
    if (!closed) {
        skip_blanks(lexer);
        if (lexer->lookahead == '#') return false;
        if (at_eof(lexer)) return emit_here(lexer, LINE_BREAK);
        if (!is_line_end(lexer->lookahead)) return scan_misplaced_text(lexer);
        skip_line_end(lexer);
    }
    mark_end(lexer);

    bool found = false;
    for (; !at_eof(lexer); found = true) {
        bool deeper = level_of(consume_indentation(lexer)) > scanner->depth;
        if (!deeper && consume_text(lexer, fence)) return found && emit(lexer, token);
        if (!deeper && !closed && !at_line_end(lexer)) {
            scanner->fence_ahead = fence_follows(scanner, lexer, fence);
            break;
        }
        consume_rest_of_line(lexer);
        mark_end(lexer);
        consume_line_end(lexer);
    }
    return emit(lexer, found || scanner->fence_ahead ? token : LINE_BREAK);
}

static bool scan(Scanner *scanner, TSLexer *lexer, const bool *valid) {
    if (valid[ERROR_SENTINEL]) return scan_recovery_point(lexer, LINE_BREAK);
    if (valid[DASH]) return scan_line_start(scanner, lexer, valid);
    if (valid[LINE_BREAK] || valid[DEDENT]) return scan_line_end(scanner, lexer, valid);
    if (valid[STRING_TEXT]) return scan_string_text(lexer, is_backslash, STRING_TEXT, LINE_BREAK);
    if (valid[QUOTES_TEXT]) return scan_text_block_text(scanner, lexer, QUOTES_TEXT);
    if (valid[BACKTICKS_TEXT]) return scan_text_block_text(scanner, lexer, BACKTICKS_TEXT);
    return scan_inside_line(scanner, lexer, valid);
}

EXPORT_SCANNER(huml)
