/**
 * @file Rule helpers shared by the grammars
 * @license MIT
 */

// @ts-check

/** The most items that one run holds. */
const RUN_LENGTH = 16;

/**
 * Creates a rule that matches as many items as it can, up to a limit.
 *
 * Long lists are written `repeat($._run)`, with this as the hidden `_run`.
 * Tree-sitter rebuilds every link of a `repeat` on each reparse, and makes two
 * nodes for each item. A run is one node, and is reused whole.
 *
 * @param {RuleOrLiteral[]} steps What makes one item. The run may end after any
 *   step. A step must have no choices in it, since they would multiply.
 *
 * @returns {PrecRightRule}
 */
function run(...steps) {
  const allSteps = Array.from({ length: RUN_LENGTH }, () => steps).flat();
  const longerRuns = allSteps.slice(1).map((_, index) => seq(...allSteps.slice(0, index + 2)));
  return prec.right(choice(steps[0], ...longerRuns));
}

/**
 * Creates a rule that matches the entries of an object or of a whole file.
 * Error recovery resumes here: see `scanner.h`.
 *
 * @param {GrammarSymbols<string>} $
 * @param {RuleOrLiteral} entries A run of entries.
 *
 * @returns {RepeatRule}
 */
function entryList($, entries) {
  return repeat(choice(entries, $._line_break, $._entry_break));
}

/**
 * Creates a rule that matches the elements of an array that may span lines.
 *
 * @param {GrammarSymbols<string>} $
 * @param {RuleOrLiteral} elements A run of elements.
 *
 * @returns {RepeatRule}
 */
function elementList($, elements) {
  return repeat(choice(elements, $._line_break));
}

/**
 * Creates a rule that matches a double-quoted string with nodes inside it.
 * A string without any is the single token `string`, which is much cheaper.
 *
 * @param {GrammarSymbols<string>} $
 * @param {RuleOrLiteral[]} parts What may stand between stretches of text.
 *
 * @returns {SeqRule}
 */
function quoted($, ...parts) {
  return seq('"', repeat(choice($._string_text, ...parts)), '"');
}

/**
 * Creates a rule that matches unquoted text with nodes inside it. No delimiter
 * marks its ends, so the scanner does, with tokens that may be empty.
 *
 * @param {GrammarSymbols<string>} $
 * @param {RuleOrLiteral} head The first stretch of text.
 * @param {RuleOrLiteral[]} parts What may stand between stretches of text.
 *
 * @returns {SeqRule}
 */
function unquoted($, head, ...parts) {
  return seq(head, repeat(choice($._bare_text, ...parts)), $._bare_tail);
}

/**
 * Creates a rule that matches either form of a string, as the given node.
 *
 * @param {GrammarSymbols<string>} $
 * @param {SymbolRule<string>} node
 *
 * @returns {ChoiceRule}
 */
function stringAs($, node) {
  return choice(alias($.string, node), alias($._string_with_parts, node));
}

module.exports = { elementList, entryList, quoted, run, stringAs, unquoted };
