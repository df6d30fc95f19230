// Finds a short regular expression for a language, and checks that it reads back.
#pragma once

#include <string>

#include "automata/language_form.hpp"

namespace boustro {

// `dialect` is "re2", "textbook" or empty. With `bytes`, the pattern is for --bytes.
std::string as_regex(const LanguageForm& source, const std::string& dialect, bool bytes,
                     Budget& budget);

}  // namespace boustro
