// A DOT file as plain values. Graphviz's own library parses it.
#pragma once

#include <string>
#include <vector>

#include "formats/readers.hpp"

namespace boustro::dot {

// Each is empty if it is not set. The last two are our own.
struct Attributes {
  std::string label, shape, style, peripheries;
  std::string letters, declarations;
};

struct Vertex {
  std::string name;
  Attributes attributes;
};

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
