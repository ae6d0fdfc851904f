// The language of grammars/json.ebnf, and the sum of its numbers. Other tokens have the value 0.

%token STRING NUMBER TRUE "true" FALSE "false" NIL "null"
%token LBRACE "{" RBRACE "}" LBRACKET "[" RBRACKET "]" COMMA "," COLON ":"
%parse-param {uint64_t& result}
%expect 0

%%

input: value  { result = $1; };

value: object | array | STRING | NUMBER | "true" | "false" | "null";

object: "{" "}" | "{" members "}"  { $$ = $2; };

members: member | members "," member  { $$ = $1 + $3; };

member: STRING ":" value  { $$ = $3; };

array: "[" "]" | "[" values "]"  { $$ = $2; };

values: value | values "," value  { $$ = $1 + $3; };
