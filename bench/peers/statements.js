// The language of grammars/statements.ebnf for tree-sitter, in its usual style: one rule for the
// binary operators, with precedences, and hidden rules for the choices.

const BINARY_OPERATORS = [
  ['||'], ['&&'], ['|'], ['^'], ['&'], ['==', '!='], ['<', '>', '<=', '>='], ['<<', '>>'],
  ['+', '-'], ['*', '/', '%'],
];
const UNARY = BINARY_OPERATORS.length + 1;
const POSTFIX = UNARY + 1;

const oneOf = rules => rules.length > 1 ? choice(...rules) : rules[0];

module.exports = grammar({
  name: 'statements',
  extras: $ => [/[ \t\r\n]/, $._comment],
  word: $ => $.name,
  inline: $ => [$._statement],

  rules: {
    program: $ => repeat1($._statement),
    block: $ => seq('{', repeat($._statement), '}'),
    _statement: $ => choice($.expression_statement, $.if, $.while, $.return, $.block),
    expression_statement: $ => seq($._expression, ';'),
    if: $ => seq('if', '(', $._expression, ')', $.block, optional(seq('else', $.block))),
    while: $ => seq('while', '(', $._expression, ')', $.block),
    return: $ => seq('return', optional($._expression), ';'),

    _expression: $ => choice(
      $.assignment, $.binary, $.unary, $.call, $.index, $.group, $.name, $.number, $.string),
    assignment: $ => prec.right(0, seq($._expression, '=', $._expression)),
    binary: $ => choice(...BINARY_OPERATORS.map((operators, level) =>
      prec.left(level + 1, seq($._expression, oneOf(operators), $._expression)))),
    unary: $ => prec(UNARY, seq(choice('-', '!', '~'), $._expression)),
    call: $ => prec(POSTFIX, seq(
      $._expression, '(', optional(seq($._expression, repeat(seq(',', $._expression)))), ')')),
    index: $ => prec(POSTFIX, seq($._expression, '[', $._expression, ']')),
    group: $ => seq('(', $._expression, ')'),

    name: _ => /[A-Za-z_][A-Za-z0-9_]*/,
    number: _ => /[0-9]+(\.[0-9]+)?/,
    string: _ => /"[ !#-~]*"/,
    _comment: _ => /\/\/[ -~]*/,
  },
});
