/*!re2c
  re2c:yyfill:enable = 0;

  [ \t\r\n]+               { continue; }
  "("                      { TOKEN(LPAREN); }
  ")"                      { TOKEN(RPAREN); }
  ";"                      { TOKEN(SEMICOLON); }
  "="                      { TOKEN(ASSIGN); }
  "+"                      { TOKEN(PLUS); }
  "*"                      { TOKEN(STAR); }
  [A-Za-z_][A-Za-z0-9_]*   { TOKEN(NAME); }
  [0-9]+ ("." [0-9]+)?     { TOKEN(NUMBER); }
  *                        { return start == state.end ? YYEOF : YYUNDEF; }
*/
