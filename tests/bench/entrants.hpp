// Everything that is measured, behind one signature.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "automata/normal_form.hpp"

namespace bench {

// A word is always followed by a NUL or an LF, which re2c's scanners use as their sentinel.
using Accepts = std::function<bool(std::string_view)>;
using Function = bool (*)(std::string_view);

struct Header {
  Function accepts;
  std::size_t (*count_lines)(std::string_view);
};

// By the name of the source. Ours are built at plain -O2, the peers' at -O3 -march=native.
const std::map<std::string, Header>& headers();
const std::map<std::string, Function>& re2c_scanners();
const std::map<std::string, Function>& ragel_scanners();

// Empty if the library refuses the pattern. Patterns and words are bytes.
Accepts with_re2(const std::string& pattern, bool search);
Accepts with_vectorscan(const std::string& pattern, bool search);
Accepts with_pcre2(const std::string& pattern, bool search);

// One load a letter from the minimal automaton; empty if that has more than 10,000 states.
Accepts with_plain_table(const boustro::NormalForm& automaton);
// One step at a time, up to a bound on the steps; empty unless the automaton is deterministic.
Accepts with_plain_loop(const boustro::NormalForm& automaton);
// A depth-first search of the configurations with a visited bitset, up to the first that accepts.
Accepts with_graph_search(const boustro::NormalForm& automaton);

}  // namespace bench
