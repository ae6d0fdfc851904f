%option noyywrap nodefault noinput nounput never-interactive

TAIL     [\x80-\xBF]
TWO      [\xC2-\xDF]{TAIL}
THREE    (\xE0[\xA0-\xBF]|[\xE1-\xEC\xEE\xEF]{TAIL}|\xED[\x80-\x9F]){TAIL}
FOUR     (\xF0[\x90-\xBF]|[\xF1-\xF3]{TAIL}|\xF4[\x80-\x8F]){TAIL}{2}
HEX      [0-9a-fA-F]
CHAR     [\x20\x21\x23-\x5B\x5D-\x7F]|{TWO}|{THREE}|{FOUR}|\\["\\/bfnrt]|\\u{HEX}{4}
PART     \\(u{HEX}{0,3})?|[\xC2-\xF4]{TAIL}{0,2}
INTEGER  -?(0|[1-9][0-9]*)
DECIMAL  {INTEGER}(\.[0-9]+)?

%%

[ \t\r\n]+                    {}
\"{CHAR}*\"                   TOKEN(STRING);
{DECIMAL}([eE][+-]?[0-9]+)?   TOKEN(NUMBER);
"true"                        TOKEN(TRUE);
"false"                       TOKEN(FALSE);
"null"                        TOKEN(NIL);
"{"                           TOKEN(LBRACE);
"}"                           TOKEN(RBRACE);
"["                           TOKEN(LBRACKET);
"]"                           TOKEN(RBRACKET);
","                           TOKEN(COMMA);
":"                           TOKEN(COLON);

  /* With a rule for every unfinished token, the scanner needs no code for backing up. */
\"{CHAR}*{PART}?              |
{INTEGER}\.                   |
{DECIMAL}[eE][+-]?            |
[a-z]+                        |
.                             return YYUNDEF;
