// Writes a pattern as textbooks do: with +, *, ε and ∅, and with classes and counts written out.
#pragma once

#include <string>

#include "source/reader.hpp"

namespace boustro::regex {

// The pattern is one that `write_regex` gave, with --bytes or without.
std::string in_textbook_notation(const std::string& pattern, bool bytes, Budget& budget);

}  // namespace boustro::regex
