// The rules of examples/c-tokens.rules. The text ends in its only NUL.
#include <string_view>

inline Token next_token(std::string_view text) {
  const char* YYCURSOR = text.data();
  const char* YYMARKER;
  const auto token = [&](unsigned rule) { return Token{rule, std::size_t(YYCURSOR - text.data())}; };
  /*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:yyfill:enable = 0;
    [ \t\r\n\f\v]+ | "\\" "\r"? "\n" { return token(1); }
    "/*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ "/" | "//" [^\n\x00]* { return token(2); }
    "auto" | "break" | "case" | "char" | "const" | "continue" | "default" | "do" | "double" |
      "else" | "enum" | "extern" | "float" | "for" | "goto" | "if" | "inline" | "int" | "long" |
      "register" | "restrict" | "return" | "short" | "signed" | "sizeof" | "static" | "struct" |
      "switch" | "typedef" | "union" | "unsigned" | "void" | "volatile" | "while" { return token(3); }
    [A-Za-z_] [A-Za-z0-9_]* { return token(4); }
    "."? [0-9] ([eEpP] [-+] | [A-Za-z0-9_.])* { return token(5); }
    ["] ([^"\\\n\x00] | "\\" [^\x00])* ["] | ['] ([^'\\\n\x00] | "\\" [^\x00])+ ['] { return token(6); }
    "..." | "->" | "++" | "--" | "&&" | "||" | "##" | ("<<" | ">>" | [-+*/%&|^<>=!]) "="?
      | [[\](){}.,;:?~#] { return token(7); }
    * { return {0, 0}; }
  */
}
