/**
 * @file ÜBER grammar for tree-sitter
 * @license MIT
 */

// @ts-check

const { elementList, entryList, quoted, run, stringAs, unquoted } = require('../common/rules.js');

module.exports = grammar({
  name: 'uber',

  externals: $ => [
    $._root_value_start,
    $._at_sign_ahead,
    $.directive_name,
    '.',
    $.key,
    $.string,
    $._empty_atom,
    $._dot_ahead,
    $._separator_ahead,
    $._value_start,
    $._no_value,
    $._name_head,
    $._bare_head,
    $._bare_text,
    $._bare_tail,
    $._string_text,
    $._text_block_start,
    $._first_line_end,
    $._text_block_text,
    $._line_break,
    $._entry_break,
    // The scanner never emits a separator, but must know where one may stand.
    $.separator,
    $._error_sentinel,
  ],

  extras: $ => [/\s/, $.comment],

  supertypes: $ => [$._value],

  inline: $ => [$._pair, $._name, $._atom],

  rules: {
    document: $ => optional(seq(
      choice(seq($._root_value_start, $._value), $._statement, $._line_break),
      entryList($, $._statements),
    )),

    // Only the top level has directives, but `@` is marked in objects too. So the same
    // tokens may start an entry in both, and entries are reused when a brace moves them.
    _statement: $ => choice($._pair, seq($._at_sign_ahead, choice($._pair, $.directive))),

    _statements: $ => commaRun($._statement),

    directive: $ => seq(field('name', $.directive_name), field('value', $._value)),

    _value: $ => choice(
      $.object,
      $.array,
      $.string,
      alias($._string_with_parts, $.string),
      alias($._raw_string, $.string),
      $.text_block,
      $.number,
      $.boolean,
      $.null,
      $.bare_string,
      alias($._bare_string_with_parts, $.bare_string),
    ),

    // A line break stands in for a first item that is broken.
    object: $ => seq(
      '{',
      optional(seq(choice($._member, $._line_break), entryList($, $._members))),
      '}',
    ),

    _member: $ => choice($._pair, seq($._at_sign_ahead, $._pair)),

    _members: $ => commaRun($._member),

    _pair: $ => choice($.pair, alias($._nameless_pair, $.pair)),

    // Across a line end or comments, the scanner looks ahead once, and marks what comes next.
    // A name alone is no pair, or error recovery would insert one where a `}` is missing.
    pair: $ => prec.right(seq(
      field('key', $._name),
      optional(seq(optional($._separator_ahead), $.separator)),
      choice(
        $._no_value,
        // Error recovery may resume here, and give up only the value.
        $._entry_break,
        seq(repeat($._value_start), field('value', $._value), optional(field('members', $.object))),
      ),
    )),

    // An empty name and white space, which the ABNF allows before any value.
    _nameless_pair: $ => field('value', choice($.object, $.array, $.text_block)),

    separator: _ => /[:=]+/,

    _name: $ => choice($.key, otherAtomAs($, $.key), alias($._dotted_name, $.key)),

    _dotted_name: $ => seq($._atom, repeat1(seq(optional($._dot_ahead), '.', $._atom))),

    _atom: $ => choice(alias($.key, $.name_atom), otherAtomAs($, $.name_atom)),

    array: $ => seq(
      '[',
      optional(seq(choice($._value, $._line_break), elementList($, $._elements))),
      ']',
    ),

    _elements: $ => commaRun($._value),

    // Scalars. Of two tokens that match the same text, the earlier one wins.

    number: _ => {
      const digits = /[\d_]+/;
      const hexDigits = /[\da-fA-F_]+/;
      const sign = optional(/[+-]/);
      const exponent = seq(/[eE]/, sign, digits);
      const hexSignificand = choice(
        seq(hexDigits, optional(seq('.', optional(hexDigits)))),
        seq('.', hexDigits),
      );

      return token(seq(sign, choice(
        /0|[1-9][\d_]*/,
        /0[oO]?[0-7_]+/,
        /0[bB][01_]+/,
        seq(/0[xX]/, hexDigits),
        seq(digits, '.', optional(digits), optional(exponent)),
        seq(digits, exponent),
        seq('.', digits, optional(exponent)),
        seq(/0[xX]/, hexSignificand, /[pP]/, sign, digits),
        'NaN',
        'Infinity',
      )));
    },

    boolean: _ => /true|yes|on|false|no|off/,

    null: _ => 'null',

    bare_string: _ => /[^\s,{}\[\]:="'\\]+/,

    key: _ => /[^\s,{}\[\]:="'\\.]+/,

    _bare_string_with_parts: $ => unquoted($, $._bare_head, $.escape_sequence),

    _name_with_parts: $ => unquoted($, $._name_head, $.escape_sequence),

    string: _ => /"[^"\\\r\n]*"/,

    _string_with_parts: $ => quoted($, alias($._quoted_escape, $.escape_sequence)),

    _raw_string: _ => /'[^'\r\n]*'/,

    text_block: $ => seq(
      alias($._text_block_start, '"""'),
      $._first_line_end,
      optional($.text_block_content),
      '"""',
    ),

    text_block_content: $ => repeat1(choice($._text_block_text, $.escape_sequence)),

    // `\u` takes more than four digits only where they name a character above U+FFFF.
    escape_sequence: _ => escape(/(00)?(0[1-9a-fA-F]|10)/),

    // In double quotes, JSON's `\u0107ab` must stay three characters.
    _quoted_escape: _ => escape(/000[1-3]/),

    comment: _ => token(prec(1, choice(
      /(\/\/|#|!)[^\r\n]*/,
      /\/\*[^*]*\*+([^/*][^*]*\*+)*\//,
    ))),
  },
});

/**
 * Creates a rule that matches a run of items that all have a comma before them,
 * or all have none. So commas are optional, and never trail.
 *
 * @param {RuleOrLiteral} item
 *
 * @returns {ChoiceRule}
 */
function commaRun(item) {
  return choice(run(item), run(seq(',', item)));
}

/**
 * Creates a rule that matches any atom of a name but a plain word, as the given node.
 *
 * @param {GrammarSymbols<string>} $
 * @param {SymbolRule<string>} node
 *
 * @returns {ChoiceRule}
 */
function otherAtomAs($, node) {
  return choice(
    stringAs($, node),
    ...[$._name_with_parts, $._raw_string, $._empty_atom].map(atom => alias(atom, node)),
  );
}

/**
 * Creates a token that matches an escape. An unknown one is a token too, since
 * it leaves the structure clear.
 *
 * @param {RegExp} plane The digits that may come before the last four of `\u`.
 *
 * @returns {TokenRule}
 */
function escape(plane) {
  return token(seq('\\', choice(
    seq('u', optional(plane), /[\da-fA-F]{4}/),
    /u\{[\da-fA-F][\da-fA-F_]*\}/,
    /x[\da-fA-F]+/,
    /[0-7]{1,3}/,
    /[^\r\n]/,
  )));
}
