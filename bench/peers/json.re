/*!re2c
  re2c:yyfill:enable = 0;

  tail  = [\x80-\xBF];
  two   = [\xC2-\xDF] tail;
  three = ("\xE0" [\xA0-\xBF] | [\xE1-\xEC\xEE\xEF] tail | "\xED" [\x80-\x9F]) tail;
  four  = ("\xF0" [\x90-\xBF] | [\xF1-\xF3] tail | "\xF4" [\x80-\x8F]) tail{2};
  char  = [\x20\x21\x23-\x5B\x5D-\x7F] | two | three | four
        | "\\" ["\\/bfnrt] | "\\u" [0-9a-fA-F]{4};
  number = "-"? ("0" | [1-9][0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)?;

  [ \t\r\n]+     { continue; }
  ["] char* ["]  { TOKEN(STRING); }
  number         { TOKEN(NUMBER); }
  "true"         { TOKEN(TRUE); }
  "false"        { TOKEN(FALSE); }
  "null"         { TOKEN(NIL); }
  "{"            { TOKEN(LBRACE); }
  "}"            { TOKEN(RBRACE); }
  "["            { TOKEN(LBRACKET); }
  "]"            { TOKEN(RBRACKET); }
  ","            { TOKEN(COMMA); }
  ":"            { TOKEN(COLON); }
  *              { return start == state.end ? YYEOF : YYUNDEF; }
*/
