/**
 * @file UDL grammar for tree-sitter, for version 0.3.1
 * @license MIT
 */

// @ts-check

const { quoted, run, stringAs } = require('../common/rules.js');

module.exports = grammar({
  name: 'udl',

  externals: $ => [
    $._dictionary_start,
    $._expression_start,
    $._dictionary_end,
    $.key,
    $._text,
    $._text_after_escape,
    $._argument_colon,
    '<+',
    '<-',
    $._string_text,
    $._multiline_quote,
    $._multiline_text,
    $._entry_break,
    // The scanner emits none of the rest. They tell it where the parser is.
    '<',
    $._at_root,
    $._error_sentinel,
  ],

  extras: $ => [/\s/, $.comment],

  supertypes: $ => [$._value],

  inline: $ => [$._key, $._label],

  rules: {
    // The scanner looks ahead to tell a dictionary from an expression.
    document: $ => seq(
      optional($._at_root),
      optional(choice(
        seq($._dictionary_start, entries($)),
        seq($._expression_start, optional(choice($._value, alias($._root_array, $.array)))),
      )),
    ),

    _root_array: $ => seq(optional($._value), repeat1($._later_items)),

    // A value is what the specification calls an expression.
    _value: $ => choice(argument($), $.compound),

    compound: $ => seq($._argument, repeat1($._later_arguments)),

    _later_arguments: $ => run($._argument),

    _argument: $ => argument($),

    grouping: $ => seq('{', $._expression_start, optional($._value), '}'),

    // Dictionaries and sequences

    object: $ => seq('{', $._dictionary_start, choice(':', entries($)), '}'),

    _entries: $ => run(seq($.pair, $._entry_end)),

    _entry_end: $ => choice(';', $._dictionary_end),

    pair: $ => seq(field('key', $._key), optional(seq(':', optional(field('value', $._value))))),

    _key: $ => choice($.key, stringAs($, $.key)),

    array: $ => seq('[', optional($._value), repeat($._later_items), ']'),

    _later_items: $ => run(';', $._value),

    // Directives

    directive: $ => seq('<', head($), appliedArguments($)),

    _bare_directive: $ => seq('<', head($)),

    tag: $ => seq($.opening_tag, optional(field('content', $._value)), $.closing_tag),

    opening_tag: $ => seq('<+', head($), appliedArguments($)),

    closing_tag: $ => seq('<-', optional(field('label', $._label)), '>'),

    _label: $ => choice(alias($.key, $.label), stringAs($, $.label)),

    attribute: $ => seq(
      field('key', $._key),
      optional(seq(':', field('value', choice($._operand, $.directive)))),
    ),

    // What a colon applies to a directive or an attribute: one word, not a run.
    _operand: $ => choice(
      alias($.key, $.bare_string),
      $.string,
      alias($._string_with_parts, $.string),
      $.grouping,
      $.object,
      $.array,
    ),

    // Text

    // A run of words that escapes or comments interrupt is still one node.
    _text_with_parts: $ => prec.right(choice(
      seq($._escape, repeat($._text_part)),
      seq($._text, repeat1($._text_part)),
    )),

    _text_part: $ => choice($._text, $._escape),

    _escape: $ => seq($.escape_sequence, optional($._text_after_escape)),

    escape_sequence: _ => /\\(\r\n|[^\r]|\r)|::/,

    string: _ => /"[^"\\\r\n]*"/,

    _string_with_parts: $ => choice(
      quoted($, $.escape_sequence),
      seq(
        alias($._multiline_quote, '"'),
        repeat(choice($._multiline_text, $.escape_sequence)),
        '"',
      ),
    ),

    comment: _ => token(choice('#', prec(1, /#[ \t\v\f#][^\r\n]*/))),

    key: _ => /([^\s<>\[\]{}":;\\]|\\[^\r]|\\\r\n?|::)+/,
  },
});

/**
 * Creates a rule that matches the entries of a dictionary, where error recovery resumes.
 *
 * @param {GrammarSymbols<string>} $
 *
 * @returns {RepeatRule}
 */
function entries($) {
  return repeat(choice($._entries, $._entry_break));
}

/**
 * Creates a rule that matches one argument of an expression.
 *
 * @param {GrammarSymbols<string>} $
 *
 * @returns {ChoiceRule}
 */
function argument($) {
  return choice(
    prec.right(alias($._text, $.bare_string)),
    alias($._text_with_parts, $.bare_string),
    $.string,
    alias($._string_with_parts, $.string),
    $.grouping,
    $.object,
    $.array,
    $.directive,
    $.tag,
  );
}

/**
 * Creates a rule that matches a directive from its label to its `>`.
 *
 * @param {GrammarSymbols<string>} $
 *
 * @returns {SeqRule}
 */
function head($) {
  return seq(field('label', $._label), repeat($.attribute), '>');
}

/**
 * Creates a rule that matches the arguments that colons apply to a directive.
 * After `<>`, the last one is a directive that takes all that follow.
 *
 * @param {GrammarSymbols<string>} $
 *
 * @returns {SeqRule}
 */
function appliedArguments($) {
  const colon = alias($._argument_colon, ':');
  const operand = choice($._operand, alias($._bare_directive, $.directive));
  return seq(
    repeat(seq(colon, field('argument', operand))),
    optional(seq(colon, '<>', colon, field('argument', $.directive))),
  );
}
