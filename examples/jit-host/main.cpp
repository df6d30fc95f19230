// Prints the lines of the input that are in the language of the source on the command line.
#include <boustro/boustro.hpp>
#include <iostream>
#include <string>

int main(int count, char** values) {
  if (count != 2) {
    std::cerr << "usage: jit_host SOURCE < WORDS\n";
    return 2;
  }
  try {
    const boustro::Recognizer recognizer = boustro::jit(boustro::load(values[1]));
    for (std::string line; std::getline(std::cin, line);) {
      if (recognizer.accepts(line)) {
        std::cout << line << '\n';
      }
    }
  } catch (const boustro::Error& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
