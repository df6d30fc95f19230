#include "regex/terms.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "regex/syntax.hpp"

namespace boustro::regex {
namespace {

// RE2 takes no more.
constexpr std::uint32_t largest_count = 1000;

std::string letter_text(Letter letter, std::string_view special) {
  if (letter > ' ' && letter <= '~') {
    const auto sign = static_cast<char>(letter);
    return (special.find(sign) == std::string_view::npos ? "" : "\\") + std::string(1, sign);
  }
  if (letter == '\n') {
    return "\\n";
  }
  return is_byte(letter) ? fmt::format("\\x{:02X}", byte_of(letter))
                         : fmt::format("\\x{{{:X}}}", letter);
}

std::string ranges_text(const LetterSet& letters) {
  constexpr std::string_view special = R"(\[]^-&)";
  std::string text;
  for (const auto& [first, last] : letters.ranges()) {
    text += letter_text(first, special);
    text += last > first + 1 ? "-" : "";
    text += last > first ? letter_text(last, special) : "";
  }
  return text;
}

std::string class_text(const LetterSet& letters) {
  if (letters.size() == 1) {
    return letter_text(letters.front(), R"(\[](){}^$.|?*+)");
  }
  // Without a letter past ASCII, it is not known whether the others are bytes or characters.
  const Letter last = letters.ranges().back().last;
  const LetterSet others = (is_byte(last) ? LetterSet::bytes() : LetterSet::characters()) - letters;
  if (last < 0x80 || others.ranges().size() >= letters.ranges().size()) {
    return "[" + ranges_text(letters) + "]";
  }
  if (others.empty() || others == LetterSet('\n')) {
    return others.empty() ? "(?s:.)" : ".";
  }
  return "[^" + ranges_text(others) + "]";
}

std::string count_text(const Factor& factor) {
  if (factor.most == unbounded) {
    return factor.least > 1 ? fmt::format("{{{},}}", factor.least)
                            : (factor.least == 0 ? "*" : "+");
  }
  if (factor.most == 1) {
    return factor.least == 0 ? "?" : "";
  }
  return factor.least == factor.most ? fmt::format("{{{}}}", factor.most)
                                     : fmt::format("{{{},{}}}", factor.least, factor.most);
}

bool is_class(const Term& term) {
  return term.size() == 1 && !term[0].letters.empty() && term[0].least == 1 && term[0].most == 1;
}

// The text as one of several alternatives, which needs no group around a choice of its own.
std::string alternative_text(const Term& term) {
  const std::string text = text_of(term);
  const bool is_group = term.size() == 1 && text.starts_with("(?:") && text == term[0].atom;
  return is_group ? text.substr(3, text.size() - 4) : text;
}

Factor optional(const Term& body) {
  if (body.size() == 1 && body[0].least <= 1) {
    return {body[0].atom, 0, body[0].most, body[0].letters};
  }
  return {"(?:" + text_of(body) + ")", 0, 1};
}

// Whether both repeat one atom, and no count lies between theirs, as in a|a{2,}.
bool counts_join(const Term& first, const Term& second) {
  return first.size() == 1 && second.size() == 1 && first[0].atom == second[0].atom &&
         std::max(first[0].least, second[0].least) <=
             std::uint64_t{std::min(first[0].most, second[0].most)} + 1;
}

// The two have no common start or end.
Term plain_choice(const Term& first, const Term& second) {
  if (first.empty() || second.empty()) {
    return first == second ? Term() : Term{optional(first.empty() ? second : first)};
  }
  if (counts_join(first, second)) {
    return {{first[0].atom, std::min(first[0].least, second[0].least),
             std::max(first[0].most, second[0].most), first[0].letters}};
  }
  if (is_class(first) && is_class(second)) {
    return letter_term(first[0].letters | second[0].letters);
  }
  return {{fmt::format("(?:{}|{})", alternative_text(first), alternative_text(second))}};
}

}  // namespace

Term letter_term(const LetterSet& letters) {
  return {{class_text(letters), 1, 1, letters}};
}

Term then(Term first, const Term& second) {
  for (const Factor& factor : second) {
    const auto size = [](const Factor& one) {
      return one.most == unbounded ? one.least : one.most;
    };
    if (first.empty() || first.back().atom != factor.atom ||
        size(first.back()) + size(factor) > largest_count) {
      first.push_back(factor);
      continue;
    }
    Factor& last = first.back();
    last.least += factor.least;
    last.most = std::max(last.most, factor.most) == unbounded ? unbounded : last.most + factor.most;
  }
  return first;
}

Term either(Term first, Term second) {
  const auto [own, other] = std::ranges::mismatch(first, second);
  const Term start(first.begin(), own);
  first.erase(first.begin(), own);
  second.erase(second.begin(), other);
  const auto ends = std::mismatch(first.rbegin(), first.rend(), second.rbegin(), second.rend());
  const Term end(ends.first.base(), first.end());
  first.resize(first.size() - end.size());
  second.resize(second.size() - end.size());
  return then(then(start, plain_choice(first, second)), end);
}

Term star(const Term& body) {
  if (body.empty()) {
    return {};
  }
  Factor factor = optional(body);
  factor.most = unbounded;
  return {factor};
}

std::size_t size_of(const Term& term) {
  std::size_t size = 0;
  for (const Factor& factor : term) {
    size += factor.atom.size();
  }
  return size;
}

std::string text_of(const Term& term) {
  std::string text;
  for (const Factor& factor : term) {
    // aa is shorter than a{2}.
    const bool repeats = factor.least == factor.most && factor.atom.size() * factor.most <= 3;
    for (std::uint32_t copy = 0; copy < (repeats ? factor.most : 1); ++copy) {
      text += factor.atom;
    }
    text += repeats ? "" : count_text(factor);
  }
  return text;
}

}  // namespace boustro::regex
