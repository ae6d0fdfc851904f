%option noyywrap nodefault noinput nounput never-interactive

%%

[ \t\r\n]+  {}
[0-9]+      TOKEN(NUMBER);
"+"         TOKEN(PLUS);
"-"         TOKEN(MINUS);
"*"         TOKEN(TIMES);
"("         TOKEN(LPAREN);
")"         TOKEN(RPAREN);
";"         TOKEN(SEMICOLON);
.           return YYUNDEF;
