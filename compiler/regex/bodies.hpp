// Cuts Thompson's automaton into *bodies*: the rules, the body of each lookaround, and the plain
// copy of each atomic group. No arc leaves a body, and each tests only bodies that lie inside it.
#pragma once

#include <optional>
#include <vector>

#include "regex/thompson.hpp"

namespace boustro::regex {

struct Body {
  bool is_behind = false;
  State seed = 0;  // live everywhere: the start of a lookbehind, or the end of a lookahead
  std::vector<State> states = {};
  std::vector<std::uint32_t> conditions = {};  // that its arcs test
};

class Bodies {
 public:
  explicit Bodies(const Thompson& automaton);

  std::size_t size() const { return bodies_.size(); }
  const Body& operator[](std::uint32_t body) const { return bodies_[body]; }
  std::uint32_t of_rules() const { return body_of_[automaton_.rules[0].start]; }
  std::uint32_t of_condition(std::uint32_t condition) const {
    return body_of_[automaton_.conditions[condition].start];
  }

  // How far ahead of a position the rules' conditions may look there, if that has a bound.
  std::optional<std::size_t> horizon() const;

 private:
  const Thompson& automaton_;
  std::vector<std::uint32_t> body_of_;  // by state
  std::vector<Body> bodies_;
};

}  // namespace boustro::regex
