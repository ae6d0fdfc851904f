// The language of bench/grammars/ambiguous.ebnf. Lists and unit rules make no nodes.

%glr-parser
%token NAME NUMBER
%token LPAREN "(" RPAREN ")" SEMICOLON ";" ASSIGN "=" PLUS "+" STAR "*"
%param {State& state}
%expect 0
%expect-rr 2

%code {
// Bison gives a merging function no parameter but the two readings.
State* merging_state = nullptr;

Tokens Merge(Tokens one, Tokens /*other*/) { return merging_state->AddNode(__LINE__, one, one); }
}

%initial-action { merging_state = &state; }

%%

program: statements  { $$ = NODE($1, $1); };

statements: statement | statements statement  { $$ = {$1.first, $2.last}; };

statement:
  expr ";"                      %merge <Merge>  { $$ = NODE($1, $2); }
| type declarator ";"           %merge <Merge>  { $$ = NODE($1, $3); }
| type declarator "=" expr ";"  %merge <Merge>  { $$ = NODE($1, $5); };

type: NAME;

declarator:
  NAME
| "*" declarator      { $$ = NODE($1, $2); }
| "(" declarator ")"  { $$ = NODE($1, $3); };

expr:
  sum
| sum "=" expr  { $$ = NODE($1, $3); };

sum:
  product
| sum "+" product  { $$ = NODE($1, $3); };

product:
  unary
| product "*" unary  { $$ = NODE($1, $3); };

unary:
  postfix
| "*" unary  { $$ = NODE($1, $2); };

postfix:
  NAME
| NUMBER
| "(" expr ")"          { $$ = NODE($1, $3); }
| postfix "(" expr ")"  { $$ = NODE($1, $4); };
