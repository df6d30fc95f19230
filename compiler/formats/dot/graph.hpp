// A DOT file as plain values. Graphviz's own library parses it.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "formats/readers.hpp"

namespace boustro::dot {

class Attributes {
 public:
  void set(std::string name, std::string value) { values_[std::move(name)] = std::move(value); }
  // Empty if it is not set.
  std::string_view operator[](const std::string& name) const {
    const auto found = values_.find(name);
    return found == values_.end() ? std::string_view() : found->second;
  }

 private:
  std::map<std::string, std::string> values_;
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
