/**
 * @file UCL grammar for tree-sitter
 * @license MIT
 */

// @ts-check

const { elementList, entryList, quoted, run, stringAs, unquoted } = require('../common/rules.js');

const EXPRESSION_TEMPLATE = /\{=[^"={\r\n]([^={\r\n]|=+[^={}\r\n]|\{[^=\r\n])*=+\}/;

module.exports = grammar({
  name: 'ucl',

  externals: $ => [
    $._root_value_start,
    $.key,
    $._key_rest,
    $._section_names_start,
    $._section_names_end,
    $._bare_head,
    $._bare_text,
    $._bare_tail,
    $._string_text,
    $._raw_string_text,
    $._heredoc_start,
    $._heredoc_text,
    $._heredoc_end,
    '(',
    ')',
    $._macro_body_start,
    $._macro_body_text,
    $._entry_template,
    $.comment,
    $._line_break,
    $._entry_break,
    $._error_sentinel,
  ],

  extras: $ => [/\s/, $.comment, $.template],

  supertypes: $ => [$._value],

  inline: $ => [$._key, $._separator, $._string_part],

  rules: {
    document: $ => seq(
      optional(seq($._root_value_start, $._value)),
      entryList($, $._entries),
    ),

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

    object: $ => seq('{', entryList($, $._entries), '}'),

    array: $ => seq('[', elementList($, $._elements), ']'),

    _elements: $ => run($._element),

    _element: $ => choice($._value, ',', ';'),

    // Entries

    _entries: $ => run($._entry),

    // Delimiters stand on their own: one that is left out leaves the structure
    // clear, so the tree stays whole.
    _entry: $ => choice($.pair, $.macro, alias($._entry_template, $.template), ';', ','),

    pair: $ => seq(
      field('key', $._key),
      optional($._section_names),
      optional($._separator),
      field('value', $._value),
    ),

    _separator: _ => choice('=', ':'),

    _key: $ => choice($.key, stringAs($, $.key), alias($._templated_key, $.key)),

    _templated_key: $ => {
      const template = alias(token.immediate(prec(1, EXPRESSION_TEMPLATE)), $.template);
      return seq(
        choice(
          alias($._expression_template, $.template),
          seq(alias($.key, 'prefix'), template),
        ),
        repeat(choice(template, $._key_rest)),
      );
    },

    _section_names: $ => seq(
      $._section_names_start,
      repeat1(field('name', choice(
        alias($.key, $.section_name),
        stringAs($, $.section_name),
      ))),
      $._section_names_end,
    ),

    // Macros

    macro: $ => prec.right(seq(
      field('name', $.macro_name),
      optional(field('arguments', $.arguments)),
      optional(field('body', choice($._value, $.macro_body))),
    )),

    macro_name: _ => /\.[\w.-]+/,

    arguments: $ => seq('(', choice($.object, entryList($, $._entries)), ')'),

    macro_body: $ => seq(alias($._macro_body_start, '{'), optional($._macro_body_text), '}'),

    // Scalars. Of two tokens that match the same text, the earlier one wins.

    number: _ => {
      const size = /[kmg]b?/i;
      const time = /[mkg]?s|min|[hdwy]/i;
      return token(choice(
        seq(/-?\d+(\.\d*)?([eE][+-]?\d+)?/, optional(choice(size, time))),
        seq(/-?0x[\da-f]+/i, optional(size)),
        'nan',
        'inf',
      ));
    },

    boolean: _ => /true|yes|on|false|no|off/i,

    null: _ => 'null',

    bare_string: _ => /[\w.+\-\u{80}-\u{10FFFF}]+/u,

    key: _ => /[\w/\u{80}-\u{10FFFF}][\w/.\-\u{80}-\u{10FFFF}]*/u,

    _bare_string_with_parts: $ => unquoted($, $._bare_head, $._string_part),

    string: _ => /"[^"\\${\r\n]*"/,

    _string_with_parts: $ => quoted($, $._string_part),

    _string_part: $ => choice(
      $.escape_sequence,
      $.variable,
      alias($._expression_template, $.template),
      $._stray_opener,
    ),

    _raw_string: $ => seq(
      '\'',
      repeat(choice($._raw_string_text, alias(/\\('|\r\n?|\n)/, $.escape_sequence))),
      '\'',
    ),

    text_block: $ => seq(
      alias($._heredoc_start, $.heredoc_tag),
      optional($.text_block_content),
      alias($._heredoc_end, $.heredoc_tag),
    ),

    text_block_content: $ => repeat1(choice($._heredoc_text, $.variable, $._stray_opener)),

    escape_sequence: _ => /\\(u[\da-fA-F]{4}|\r\n|[^\r]|\r)/,

    variable: _ => /\$(\$|[a-zA-Z_]\w*|\{[\w.-]+\})/,

    // What looked like the start of a variable or a template, and is text.
    _stray_opener: _ => /\$|\{=[\w=]*\}?/,

    // Templates are rspamd's addition to UCL.

    _expression_template: _ => EXPRESSION_TEMPLATE,

    template: _ => token(choice(
      /\{%([^%{]|%+[^%{}]|\{[^%])*%+\}/,
      /\{#([^#\r\n]|#+[^#}\r\n])*#+\}/,
    )),

    // Block comments nest, so the scanner reads those.
    comment: _ => /#[^\r\n]*/,
  },
});
