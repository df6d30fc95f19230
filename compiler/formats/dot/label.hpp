// The text that Graphviz draws for a label.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace boustro::dot {

// The lines of a label, at least one, without escapes, entities, tags and the blanks around each.
// With `split_commas`, each item of a list is a line.
std::vector<std::string> lines_of(std::string_view label, bool is_html = false,
                                  bool split_commas = false);

}  // namespace boustro::dot
