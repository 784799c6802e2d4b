/**
 * @file UP grammar for tree-sitter, after the 2025 syntax reference
 * @license MIT
 */

// @ts-check

const { elementList, entryList, quoted, run, stringAs, unquoted } = require('../common/rules.js');

module.exports = grammar({
  name: 'up',

  externals: $ => [
    $._no_value,
    $.bare_string,
    $._bare_head,
    $._bare_text,
    $._bare_tail,
    $._string_text,
    $._inline_brace,
    $._inline_bracket,
    $._named_block_start,
    $._call_paren,
    $._argument_text,
    $._fenced_text,
    $._indented_pair_start,
    $._indented_text,
    $._line_break,
    $._entry_break,
    // The scanner emits none of the rest. They tell it where the parser is.
    $._after_colon,
    $._in_inline,
    $._error_sentinel,
  ],

  extras: $ => [/\s/, $.comment],

  supertypes: $ => [$._value],

  rules: {
    document: $ => entryList($, $._entries),

    _entries: $ => run($._entry),

    _entry: $ => choice($.pair, $.directive),

    directive: $ => seq(
      field('name', $.directive_name),
      choice(field('value', $._value), $._no_value),
    ),

    directive_name: _ => /![^\s{}\[\]]*/,

    pair: $ => seq(optional($._indented_pair_start), pair($, $.key, blank())),

    _inline_pair: $ => pair($, alias($._inline_key, $.key), optional($._in_inline)),

    _value: $ => choice(
      $.object,
      alias($._inline_object, $.object),
      $.array,
      alias($._rows, $.array),
      $.string,
      alias($._string_with_parts, $.string),
      $.text_block,
      $.bare_string,
      alias($._bare_string_with_parts, $.bare_string),
    ),

    // Blocks, lists and tables. The scanner tells the inline forms, whose first
    // item is on the line of the bracket, from the others.

    object: $ => seq('{', entryList($, $._entries), '}'),

    _inline_object: $ => seq(
      alias($._inline_brace, '{'),
      repeat(choice($._inline_pairs, $._in_inline)),
      '}',
    ),

    _inline_pairs: $ => run($._inline_entry),

    _inline_entry: $ => choice(alias($._inline_pair, $.pair), ','),

    array: $ => choice(
      seq('[', elementList($, $._items), ']'),
      seq(alias($._inline_bracket, '['), repeat(choice($._inline_items, $._in_inline)), ']'),
    ),

    _items: $ => run($._item),

    // A list may hold named blocks, as in `server!type {`.
    _item: $ => choice($._value, alias($._named_block, $.pair)),

    _named_block: $ => seq($._named_block_start, pair($, $.key, blank())),

    _inline_items: $ => run($._inline_item),

    _inline_item: $ => choice($._value, ','),

    _rows: $ => seq('{', $.array, elementList($, $._later_rows), '}'),

    _later_rows: $ => run($.array),

    // Keys. A colon ends one only where white space follows it.

    key: _ => /:+|:*[^\s!"#:{}\[\]](:*[^\s!:])*/,

    _inline_key: _ => /[^\s!"#:,{}\[\]](:*[^\s!:,{}\[\]])*/,

    _key_ending_in_colon: _ => /"([^"\\\r\n]|\\[^\r\n])*:"/,

    type_annotation: _ => token.immediate(/!(:*[^\s:,{}\[\]])*/),

    // Strings

    string: _ => /"[^"\\$\r\n]*"/,

    _string_with_parts: $ => quoted($, $.escape_sequence, $.variable, $._stray_mark),

    _bare_string_with_parts: $ => unquoted($, $._bare_head, $.variable, $.call),

    escape_sequence: _ => /\\["\\]/,

    // What looked like the start of an escape or a reference, and is text.
    _stray_mark: _ => /[\\$]/,

    variable: _ => /\$[a-zA-Z_]\w*(\.\w+)*/,

    call: $ => seq(field('name', $.variable), field('arguments', $.arguments)),

    arguments: $ => seq(alias($._call_paren, '('), repeat($._argument_part), ')'),

    _argument_part: $ => choice(
      $._argument_text,
      $.variable,
      $.string,
      alias($._string_with_parts, $.string),
      seq('(', repeat($._argument_part), ')'),
    ),

    text_block: $ => choice(
      seq(
        '```',
        optional(field('language', $.language)),
        optional(alias($._fenced_text, $.text_block_content)),
        '```',
      ),
      alias($._indented_text, $.text_block_content),
    ),

    language: _ => /[^\s#`][^\s`]*/,

    comment: _ => /#[^\r\n]*/,
  },
});

/**
 * Creates a rule that matches a key and its value, if it has one.
 *
 * @param {GrammarSymbols<string>} $
 * @param {RuleOrLiteral} bareKey
 * @param {RuleOrLiteral} context What tells the scanner where the value ends.
 *
 * @returns {SeqRule}
 */
function pair($, bareKey, context) {
  const key = choice(bareKey, stringAs($, $.key));
  const type = optional(field('type', $.type_annotation));
  const colon = token.immediate(':');
  const restOfLine = optional($._after_colon);

  return seq(
    choice(
      seq(field('key', key), type, optional(seq(colon, restOfLine))),
      seq(field('key', alias($._key_ending_in_colon, $.key)), type, optional(colon), restOfLine),
    ),
    context,
    choice(field('value', $._value), $._no_value),
  );
}
