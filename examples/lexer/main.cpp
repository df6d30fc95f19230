// Cuts C source on standard input into tokens. The longest match wins, and then the first rule, so
// `if` is a keyword and `iffy` a name.
#include <array>
#include <iostream>
#include <iterator>
#include <string>

#include "c_tokens.hpp"

int main() {
  // By rule, in the order of the lines of c-tokens.rules.
  constexpr std::array kinds = {"",     "space",  "comment", "keyword",
                                "name", "number", "string",  "operator"};
  const std::string source(std::istreambuf_iterator<char>(std::cin), {});
  for (std::string_view rest = source; !rest.empty();) {
    const c_tokens::Match token = c_tokens::longest(rest);
    if (token.rule == 0) {
      const std::size_t start = source.size() - rest.size();
      std::cerr << "the token at byte " << start << " goes wrong at byte "
                << start + c_tokens::viable(rest) << '\n';
      return 1;
    }
    if (token.rule > 2) {
      std::cout << kinds[token.rule] << ' ' << rest.substr(0, token.length) << '\n';
    }
    rest.remove_prefix(token.length);
  }
}
