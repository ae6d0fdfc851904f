// The language of bench/grammars/statements.ebnf. Lists and unit rules make no nodes.

%token NAME NUMBER STRING
%token IF "if" ELSE "else" WHILE "while" RETURN "return" LBRACE "{" RBRACE "}" LPAREN "("
%token RPAREN ")" LBRACKET "[" RBRACKET "]" COMMA "," SEMICOLON ";" ASSIGN "=" OR "||" AND "&&"
%token BAR "|" CARET "^" AMPERSAND "&" EQ "==" NE "!=" LT "<" GT ">" LE "<=" GE ">=" SHL "<<"
%token SHR ">>" PLUS "+" MINUS "-" STAR "*" SLASH "/" PERCENT "%" BANG "!" TILDE "~"
%param {State& state}
%expect 0

%%

program: statements  { $$ = NODE($1, $1); };

statements: statement | statements statement  { $$ = {$1.first, $2.last}; };

block:
  "{" "}"             { $$ = NODE($1, $2); }
| "{" statements "}"  { $$ = NODE($1, $3); };

statement:
  block
| expr ";"                              { $$ = NODE($1, $2); }
| "if" "(" expr ")" block               { $$ = NODE($1, $5); }
| "if" "(" expr ")" block "else" block  { $$ = NODE($1, $7); }
| "while" "(" expr ")" block            { $$ = NODE($1, $5); }
| "return" ";"                          { $$ = NODE($1, $2); }
| "return" expr ";"                     { $$ = NODE($1, $3); };

expr:
  or
| unary "=" expr  { $$ = NODE($1, $3); };

or:
  and
| or "||" and  { $$ = NODE($1, $3); };

and:
  bit_or
| and "&&" bit_or  { $$ = NODE($1, $3); };

bit_or:
  bit_xor
| bit_or "|" bit_xor  { $$ = NODE($1, $3); };

bit_xor:
  bit_and
| bit_xor "^" bit_and  { $$ = NODE($1, $3); };

bit_and:
  equality
| bit_and "&" equality  { $$ = NODE($1, $3); };

equality:
  relation
| equality "==" relation  { $$ = NODE($1, $3); }
| equality "!=" relation  { $$ = NODE($1, $3); };

relation:
  shift
| relation "<" shift   { $$ = NODE($1, $3); }
| relation ">" shift   { $$ = NODE($1, $3); }
| relation "<=" shift  { $$ = NODE($1, $3); }
| relation ">=" shift  { $$ = NODE($1, $3); };

shift:
  sum
| shift "<<" sum  { $$ = NODE($1, $3); }
| shift ">>" sum  { $$ = NODE($1, $3); };

sum:
  product
| sum "+" product  { $$ = NODE($1, $3); }
| sum "-" product  { $$ = NODE($1, $3); };

product:
  unary
| product "*" unary  { $$ = NODE($1, $3); }
| product "/" unary  { $$ = NODE($1, $3); }
| product "%" unary  { $$ = NODE($1, $3); };

unary:
  postfix
| "-" unary  { $$ = NODE($1, $2); }
| "!" unary  { $$ = NODE($1, $2); }
| "~" unary  { $$ = NODE($1, $2); };

postfix:
  primary
| postfix "(" ")"            { $$ = NODE($1, $3); }
| postfix "(" arguments ")"  { $$ = NODE($1, $4); }
| postfix "[" expr "]"       { $$ = NODE($1, $4); };

arguments: expr | arguments "," expr;

primary:
  NAME
| NUMBER
| STRING
| "(" expr ")"  { $$ = NODE($1, $3); };
