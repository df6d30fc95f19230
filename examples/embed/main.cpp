// Says whether each line of the input meets the password rule.
#include <iostream>
#include <string>

#include "password.hpp"

int main() {
  for (std::string line; std::getline(std::cin, line);) {
    std::cout << (password::accepts(line) ? "strong" : "weak") << '\n';
  }
}
