// Learning tools draw machines without a language in the same way as acceptors.
#pragma once

#include <string_view>

#include "formats/dot/graph.hpp"

namespace boustro::dot {

// What the graph is instead of a finite acceptor, or nothing. Its arrows are its transitions.
std::string_view other_machine(const Digraph& graph, bool has_finals);

}  // namespace boustro::dot
