#include "regex/reach.hpp"

#include <algorithm>
#include <span>

namespace boustro::regex {
namespace {

std::uint64_t capped(std::uint64_t length) {
  return std::min(length, Reach::endless);
}

Reach followed_by(const Reach& first, const Reach& second) {
  const std::uint64_t covered =
      first.overhang == Reach::endless ? 0 : std::min(first.overhang, second.shortest);
  return {capped(first.shortest + second.shortest), capped(first.longest + second.longest),
          std::max(first.overhang - covered, second.overhang), first.commits || second.commits,
          first.needs_lf || second.needs_lf};
}

Reach either(const Reach& first, const Reach& second) {
  return {std::min(first.shortest, second.shortest), std::max(first.longest, second.longest),
          std::max(first.overhang, second.overhang), first.commits || second.commits,
          first.needs_lf && second.needs_lf};
}

Reach reach_of(const Expression& node, const std::vector<Reach>& known) {
  using Kind = Expression::Kind;
  if (node.children.empty()) {
    const bool is_letter = node.kind == Kind::bytes || node.kind == Kind::characters;
    return is_letter ? Reach{1, 1, 0, false, node.values == LetterSet('\n')} : Reach();
  }
  Reach all = known[node.children[0]];
  for (const NodeId child : std::span(node.children).subspan(1)) {
    all = node.kind == Kind::choice ? either(all, known[child]) : followed_by(all, known[child]);
  }
  if (node.kind == Kind::repeat) {
    return {capped(all.shortest * node.least), capped(all.longest * node.most), all.overhang,
            all.commits, all.needs_lf && node.least > 0};
  }
  if (node.kind == Kind::look) {
    return {0, 0, capped(all.overhang + (node.look.behind ? 0 : all.longest)), all.commits,
            all.needs_lf && !node.look.negated};
  }
  all.commits = all.commits || node.kind == Kind::atomic;
  return all;
}

}  // namespace

std::vector<Reach> reaches(const Syntax& syntax, NodeId last) {
  std::vector<Reach> known;
  known.reserve(last + std::size_t{1});
  for (NodeId node = 0; node <= last; ++node) {
    known.push_back(reach_of(syntax[node], known));
  }
  return known;
}

}  // namespace boustro::regex
