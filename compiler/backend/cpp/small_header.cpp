// Writes the header of --optimize size: a few arrays that a reader can check, and plain loops.
#include <fmt/format.h>

#include <algorithm>

#include "backend/cpp/generate.hpp"

namespace boustro {
namespace {

using runtime::Verdict;

// The states that no byte leaves come first, and then those from which no word is accepted.
struct SmallDfa {
  Dfa dfa;
  std::vector<Verdict> verdicts = {};  // by state
  State first_open = 0;
  State first_viable = 0;
};

SmallDfa in_order(const Dfa& dfa, bool complement) {
  const std::vector<bool> is_viable = dfa.viable_states();
  std::vector<int> ranks;
  for (State state = 0; state < dfa.size(); ++state) {
    const bool is_closed =
        std::ranges::count(dfa.targets(state), state) == std::ssize(dfa.targets(state));
    ranks.push_back(is_viable[state] ? 2 : (is_closed ? 0 : 1));
  }
  SmallDfa small{sort_states(dfa, [&](State state) { return ranks[state]; })};
  small.first_open = static_cast<State>(std::ranges::count(ranks, 0));
  small.first_viable = static_cast<State>(std::ranges::count(is_viable, false));
  for (Rule& rule : small.dfa.rules) {
    const Verdict verdict = (rule != 0) != complement ? Verdict::accept : Verdict::reject;
    small.verdicts.push_back(rule == invalid_word ? Verdict::invalid : verdict);
    rule = is_rule(rule) ? rule : 0;
  }
  return small;
}

std::string_view type_for(std::size_t largest) {
  if (largest <= UINT8_MAX) {
    return "std::uint8_t";
  }
  return largest <= UINT16_MAX ? "std::uint16_t" : "std::uint32_t";
}

// In braces, on one line if they are few.
template <class Numbers>
std::string listed(const Numbers& numbers, std::string_view indent = "") {
  constexpr std::size_t per_line = 32;
  if (numbers.size() <= per_line) {
    return fmt::format("{{{}}}", fmt::join(numbers, ", "));
  }
  std::string text = "{";
  for (std::size_t at = 0; at < numbers.size(); at += per_line) {
    const auto line = std::span(numbers).subspan(at, std::min(per_line, numbers.size() - at));
    text += fmt::format("\n{}  {},", indent, fmt::join(line, ","));
  }
  return fmt::format("{}\n{}}}", text, indent);
}

std::string moves_text(const Dfa& dfa) {
  std::string text;
  std::vector<State> targets(dfa.size());
  for (std::size_t letter = 0; letter < dfa.classes; ++letter) {
    for (State state = 0; state < dfa.size(); ++state) {
      targets[state] = dfa.next[state * dfa.classes + letter];
    }
    text += fmt::format("  {},\n", listed(targets, "  "));
  }
  return text;
}

// 2 if no byte leaves the state, 1 if only those do that make the word invalid for good, or else 0.
int certainty(const SmallDfa& small, State state) {
  const auto targets = small.dfa.targets(state);
  const auto stays = [&](State to) {
    return to == state;
  };
  const auto stays_or_spoils = [&](State to) {
    return stays(to) || (to < small.first_open && small.verdicts[to] == Verdict::invalid);
  };
  if (std::ranges::all_of(targets, stays)) {
    return 2;
  }
  return std::ranges::all_of(targets, stays_or_spoils) ? 1 : 0;
}

std::string tables_text(const SmallDfa& small) {
  const Dfa& dfa = small.dfa;
  std::vector<int> verdicts;
  std::vector<int> certainties;
  for (State state = 0; state < dfa.size(); ++state) {
    verdicts.push_back(static_cast<int>(small.verdicts[state]));
    certainties.push_back(certainty(small, state));
  }
  return fmt::format(
      "// No byte leaves a state before `first_open`, and no word passes one before "
      "`first_viable`.\n"
      "inline constexpr std::size_t start = {}, first_open = {}, first_viable = {};\n"
      "inline constexpr std::uint8_t class_of[256] = {};\n"
      "inline constexpr {} next[{}][{}] = {{  // by class and state\n{}}};\n"
      "inline constexpr std::int8_t verdict[] = {};\n"
      "inline constexpr {} rule[] = {};\n"
      "inline constexpr std::uint8_t certainty[] = {};\n",
      dfa.start, small.first_open, small.first_viable, listed(dfa.class_of),
      type_for(dfa.size() - 1), dfa.classes, dfa.size(), moves_text(dfa), listed(verdicts),
      type_for(std::ranges::max(dfa.rules)), listed(dfa.rules), listed(certainties));
}

}  // namespace

std::string generate_small_header(const Artifact& artifact, const Dfa& dfa,
                                  const Options& options) {
  TemplateValues values = header_values(artifact, options.shared_verdict,
                                        tables_text(in_order(dfa, options.complement)));
  values["longest"] = artifact.calls.contains(Call::longest) ? "yes" : "";
  values.insert(
      {{"SOURCE", comment_text(artifact.source)},
       {"VERDICT", options.shared_verdict
                       ? "using Verdict = ::boustro::Verdict;"
                       : "enum class Verdict { invalid = -1, reject = 0, accept = 1 };"}});
  return fill_template("small.hpp.in", values);
}

}  // namespace boustro
