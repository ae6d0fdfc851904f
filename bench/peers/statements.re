/*!re2c
  re2c:yyfill:enable = 0;

  [ \t\r\n]+               { continue; }
  "//" [ -~]*              { continue; }
  "if"                     { TOKEN(IF); }
  "else"                   { TOKEN(ELSE); }
  "while"                  { TOKEN(WHILE); }
  "return"                 { TOKEN(RETURN); }
  "{"                      { TOKEN(LBRACE); }
  "}"                      { TOKEN(RBRACE); }
  "("                      { TOKEN(LPAREN); }
  ")"                      { TOKEN(RPAREN); }
  "["                      { TOKEN(LBRACKET); }
  "]"                      { TOKEN(RBRACKET); }
  ","                      { TOKEN(COMMA); }
  ";"                      { TOKEN(SEMICOLON); }
  "="                      { TOKEN(ASSIGN); }
  "||"                     { TOKEN(OR); }
  "&&"                     { TOKEN(AND); }
  "|"                      { TOKEN(BAR); }
  "^"                      { TOKEN(CARET); }
  "&"                      { TOKEN(AMPERSAND); }
  "=="                     { TOKEN(EQ); }
  "!="                     { TOKEN(NE); }
  "<"                      { TOKEN(LT); }
  ">"                      { TOKEN(GT); }
  "<="                     { TOKEN(LE); }
  ">="                     { TOKEN(GE); }
  "<<"                     { TOKEN(SHL); }
  ">>"                     { TOKEN(SHR); }
  "+"                      { TOKEN(PLUS); }
  "-"                      { TOKEN(MINUS); }
  "*"                      { TOKEN(STAR); }
  "/"                      { TOKEN(SLASH); }
  "%"                      { TOKEN(PERCENT); }
  "!"                      { TOKEN(BANG); }
  "~"                      { TOKEN(TILDE); }
  [A-Za-z_][A-Za-z0-9_]*   { TOKEN(NAME); }
  [0-9]+ ("." [0-9]+)?     { TOKEN(NUMBER); }
  ["] [ !#-~]* ["]         { TOKEN(STRING); }
  *                        { return start == state.end ? YYEOF : YYUNDEF; }
*/
