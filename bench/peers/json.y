// The language of grammars/json.ebnf. Lists and unit rules make no nodes.

%token STRING NUMBER TRUE "true" FALSE "false" NIL "null"
%token LBRACE "{" RBRACE "}" LBRACKET "[" RBRACKET "]" COMMA "," COLON ":"
%param {State& state}
%expect 0

%%

value: object | array | STRING | NUMBER | "true" | "false" | "null";

object:
  "{" "}"          { $$ = NODE($1, $2); }
| "{" members "}"  { $$ = NODE($1, $3); };

members: member | members "," member;

member: STRING ":" value  { $$ = NODE($1, $3); };

array:
  "[" "]"         { $$ = NODE($1, $2); }
| "[" values "]"  { $$ = NODE($1, $3); };

values: value | values "," value;
