// A DOT file as plain values. Graphviz's own library parses it.
#pragma once

#include <string>
#include <vector>

#include "formats/readers.hpp"

namespace boustro::dot {

// Each is empty if it is not set.
struct Attributes {
  std::string label, shape, style, peripheries, dir;
  std::string letters, declarations;  // our own
  bool has_html_label = false;
};

struct Vertex {
  std::string name;
  Attributes attributes;
};

// As it is drawn: an edge with dir=back is turned, and one with dir=both is two.
struct Arrow {
  std::size_t from;
  std::size_t to;
  Attributes attributes;
};

struct Digraph {
  Attributes attributes;
  std::vector<Vertex> vertices;
  std::vector<Arrow> arrows;
};

Digraph parse_digraph(const ReadContext& context, Allowance& allowance);

}  // namespace boustro::dot
