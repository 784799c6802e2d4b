/**
 * @file HUML grammar for tree-sitter, for versions 0.1 and 0.2
 * @license MIT
 */

// @ts-check

const { quoted, run, stringAs } = require('../common/rules.js');

module.exports = grammar({
  name: 'huml',

  externals: $ => [
    $._line_break,
    $._indent,
    $._dedent,
    $._inline_start,
    $._string_text,
    $._quotes_text,
    $._backticks_text,
    // The scanner emits none of the rest. They tell it where the parser is.
    '-',
    ':',
    '::',
    $._after_double_colon,
    $._error_sentinel,
  ],

  extras: $ => [/\s/, $.comment],

  supertypes: $ => [$._value],

  inline: $ => [$._key, $._indicator],

  rules: {
    document: $ => seq(
      optional(seq(optional($.directive), $._line_break)),
      optional(seq($._root, $._dedent)),
    ),

    directive: $ => seq('%HUML', token.immediate(/[ \t]+/), field('version', $.version)),

    version: _ => /[\w.-]+/,

    _root: $ => choice(
      alias($._root_list, $.array),
      seq(
        choice($.pair, $._root_inline_dict, alias($._root_inline_list, $.array), $._value),
        laterLines($),
      ),
    ),

    _root_list: $ => seq($._item, laterLines($)),

    _root_inline_list: $ => seq($._value, repeat1($._inline_values)),

    _root_inline_dict: $ => seq(alias($._inline_pair, $.pair), repeat1($._inline_pairs)),

    // A block's first line makes it a dict or a list. A later line of the other
    // kind keeps its nodes, so that a half-typed block keeps its colours.
    _lines: $ => run(seq($._line_break, $._entry)),

    _entry_and_lines: $ => prec.right(seq($._entry, optional($._lines))),

    _entry: $ => choice($.pair, $._item),

    pair: $ => seq(field('key', $._key), $._indicator, field('value', $._value)),

    _indicator: $ => choice(':', seq('::', optional($._after_double_colon))),

    _item: $ => seq('-', optional(seq('::', optional($._after_double_colon))), $._value),

    _key: $ => choice(
      $.key,
      stringAs($, $.key),
      alias(choice($.boolean, $.null, $._named_number, $._metavariable), $.key),
    ),

    _value: $ => choice(
      $.object,
      $.array,
      $.string,
      alias($._string_with_parts, $.string),
      $.text_block,
      $.number,
      alias($._named_number, $.number),
      $.boolean,
      $.null,
      alias($._metavariable, $.variable),
    ),

    object: $ => choice(
      seq('{', '}'),
      prec.right(seq($._inline_start, alias($._inline_pair, $.pair), repeat($._inline_pairs))),
      seq($._indent, optional($.pair), laterLines($), $._dedent),
    ),

    array: $ => choice(
      seq('[', ']'),
      prec.right(seq($._inline_start, $._value, repeat($._inline_values))),
      seq($._indent, $._item, laterLines($), $._dedent),
    ),

    _inline_pair: $ => seq(field('key', $._key), ':', field('value', $._value)),

    _inline_pairs: $ => run(seq(',', alias($._inline_pair, $.pair))),

    _inline_values: $ => run(seq(',', $._value)),

    // Scalars. Of two tokens that match the same text, the earlier one wins.

    string: _ => /"[^"\\\r\n]*"/,

    _string_with_parts: $ => quoted($, $.escape_sequence),

    escape_sequence: _ => /\\[^\r\n]/,

    text_block: $ => choice(
      seq('"""', optional($.text_block_content), '"""'),
      seq('```', optional(alias($._backticks_content, $.text_block_content)), '```'),
    ),

    text_block_content: $ => repeat1($._quotes_text),

    _backticks_content: $ => repeat1($._backticks_text),

    number: _ => token(choice(
      /[+-]?\d[\d_]*(\.[\d_]*)?([eE][+-]?[\d_]+)?/,
      /[+-]?0(x[\da-fA-F_]+|o[0-7_]+|b[01_]+)/,
      /[+-]inf/,
    )),

    _named_number: _ => /nan|inf/,

    boolean: _ => /true|false/,

    null: _ => 'null',

    key: _ => /[a-zA-Z][\w-]*/,

    // No HUML, but how ast-grep spells `$NAME` in a pattern.
    _metavariable: _ => /µ+[A-Z\d_]*/,

    comment: _ => /#[^\r\n]*/,
  },
});

/**
 * Creates a rule that matches the lines of a block after its first.
 *
 * The repeated part starts after a line break, and not with one. A line break
 * starts where the empty dedents before it do, and a reparse that has yet to read
 * those would drop the whole part, then the next, and so on to the end of the file.
 *
 * @param {GrammarSymbols<string>} $
 *
 * @returns {ChoiceRule}
 */
function laterLines($) {
  const group = optional($._entry_and_lines);
  const groups = seq($._line_break, repeat(seq(group, $._line_break)), group);
  return optional(seq($._lines, optional(groups)));
}
