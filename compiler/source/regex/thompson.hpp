// Thompson's construction over bytes. A look is a move that reads nothing, under a condition.
#pragma once

#include "automaton/automaton.hpp"
#include "source/regex/syntax.hpp"
#include "support/limits.hpp"

namespace boustro::regex {

struct Thompson {
  struct Arc {
    enum class Kind : std::uint8_t { letters, empty, holds, fails };

    Kind kind;
    std::uint32_t label;  // in `labels`, or in `conditions`
    State to;
  };

  // A part of the automaton with one way in and one way out.
  struct Part {
    State start = 0;
    State end = 0;
    bool behind = false;
  };

  std::vector<std::vector<Arc>> arcs;
  model::Labels labels;
  Part whole;
  std::vector<Part> conditions;  // the body of each look
  std::vector<bool> is_end;
  std::vector<std::uint32_t> owners;  // by state: the condition whose body it is in, or none
};

Thompson thompson(const Syntax& syntax, NodeId root, Allowance& allowance);

}  // namespace boustro::regex
