// The rules of examples/c-tokens.rules, as a scanner that stops after one token.
#include <string_view>

%%{
  machine lexer;
  main := |*
    [ \t\r\n\f\v]+ | '\\' '\r'? '\n' => { return {1, std::size_t(te - ts)}; };
    '/*' any* :>> '*/' | '//' [^\n]* => { return {2, std::size_t(te - ts)}; };
    'auto' | 'break' | 'case' | 'char' | 'const' | 'continue' | 'default' | 'do' | 'double' |
      'else' | 'enum' | 'extern' | 'float' | 'for' | 'goto' | 'if' | 'inline' | 'int' | 'long' |
      'register' | 'restrict' | 'return' | 'short' | 'signed' | 'sizeof' | 'static' | 'struct' |
      'switch' | 'typedef' | 'union' | 'unsigned' | 'void' | 'volatile' | 'while' => { return {3, std::size_t(te - ts)}; };
    [A-Za-z_] [A-Za-z0-9_]* => { return {4, std::size_t(te - ts)}; };
    '.'? [0-9] ([eEpP] [\-+] | [A-Za-z0-9_.])* => { return {5, std::size_t(te - ts)}; };
    '"' ([^"\\\n] | '\\' any)* '"' | "'" ([^'\\\n] | '\\' any)+ "'"
      => { return {6, std::size_t(te - ts)}; };
    '...' | '->' | '++' | '--' | '&&' | '||' | '##' | ('<<' | '>>' | [\-+*/%&|^<>=!]) '='?
      | [[\](){}.,;:?~#] => { return {7, std::size_t(te - ts)}; };
  *|;
}%%

inline Token next_token(std::string_view text) {
  const char *p = text.data(), *pe = p + text.size(), *eof = pe, *ts, *te;
  int cs, act;
  %% write data nofinal noerror noentry;
  %% write init;
  %% write exec;
  return {0, 0};
}
