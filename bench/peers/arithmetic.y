// The language of bench/grammars/arithmetic.ebnf, and its value.

%token NUMBER PLUS "+" MINUS "-" TIMES "*" LPAREN "(" RPAREN ")" SEMICOLON ";"
%parse-param {uint64_t& result}
%expect 0

%%

input: lines  { result = $1; };

lines: sum | lines ";" sum  { $$ = $1 + $3; };

sum:
  sum "+" product  { $$ = $1 + $3; }
| sum "-" product  { $$ = $1 - $3; }
| product;

product: factor | product "*" factor  { $$ = $1 * $3; };

factor:
  "-" factor   { $$ = -$2; }
| "(" sum ")"  { $$ = $2; }
| NUMBER;
