// Atomic groups, which keep only the first match that a backtracking engine finds.
//
// Such an engine tries the options of each choice in order. So the first match takes a later option
// only where no earlier one can reach the end of the group, and that is a negative lookahead
// (Berglund, van der Merwe, Watson and Weideman, 2017). The group is built twice: a plain copy in
// which the lookaheads run, and the real one, whose later options they guard. (?>ab|a) becomes
// ab|(?!ab)a.
#include <algorithm>
#include <ranges>

#include "regex/thompson.hpp"

namespace boustro::regex {
namespace {

using Kind = Expression::Kind;

// A state of the guarded copy of a group, with its twin in the plain copy.
struct Place {
  State guarded;
  State plain;
  auto operator<=>(const Place&) const = default;
};

// Where to go on after an expression. That depends on whether it has read anything, since a round
// of a loop that reads nothing is the loop's last.
struct Exits {
  Place if_empty;
  Place otherwise;
  auto operator<=>(const Exits&) const = default;
};

// Builds each expression after its exits, and returns its entry. The limit on the depth of a tree
// bounds the recursion.
class AtomicGroup {
 public:
  static State connect(ThompsonBuilder& builder, NodeId group, State if_empty, State otherwise) {
    return AtomicGroup(builder, builder.plain_copy(group, if_empty == otherwise))
        .build(group, if_empty, otherwise);
  }

 private:
  AtomicGroup(ThompsonBuilder& builder, ThompsonBuilder::PlainCopy& plain)
      : builder_(builder),
        syntax_(builder.syntax()),
        plain_(plain),
        adds_plain_(!std::exchange(plain.is_built, true)) {}

  State build(NodeId group, State if_empty, State otherwise) {
    end_ = plain_state([&] { return builder_.add_end(); });
    return entry(syntax_[group].children[0], {{if_empty, end_}, {otherwise, end_}}).guarded;
  }

  // The next state of the plain copy, which is made the first time.
  template <class Make>
  State plain_state(Make make) {
    if (adds_plain_) {
      plain_.states.push_back(make());
    }
    return plain_.states[plain_states_++];
  }

  Place add_place() {
    return {builder_.add_state(), plain_state([&] { return builder_.add_state(); })};
  }

  void connect_in_order(Place from, const std::vector<Place>& options) {
    State untried = from.guarded;
    for (const Place& option : options) {
      if (adds_plain_) {
        builder_.add_arc(from.plain, option.plain);
      }
      builder_.add_arc(untried, option.guarded);
      if (&option != &options.back()) {
        untried = builder_.after_failure(untried, {option.plain, end_});
      }
    }
  }

  Place repeat_or_leave(Place from, Place round, Place exit, const Count& count) {
    connect_in_order(from, count.is_lazy ? std::vector{exit, round} : std::vector{round, exit});
    return from;
  }

  Exits before(NodeId node, Exits exits) {
    return {entry(node, exits), entry(node, {exits.otherwise, exits.otherwise})};
  }

  // As `before`, for a node that the count allows and does not need. `exits` are the whole count's.
  Exits before_optional(const Exits& round, const Exits& exits, const Count& count) {
    const Place otherwise = repeat_or_leave(add_place(), round.otherwise, exits.otherwise, count);
    return {exits.if_empty == exits.otherwise
                ? otherwise
                : repeat_or_leave(add_place(), round.if_empty, exits.if_empty, count),
            otherwise};
  }

  // The last round that the count needs, and all after it.
  Exits loop(NodeId body, const Count& count, Exits exits) {
    const Place again = add_place();
    const Exits round = {entry(body, {exits.if_empty, again}),
                         entry(body, {exits.otherwise, again})};
    repeat_or_leave(again, round.otherwise, exits.otherwise, count);
    return count.least > 0 ? round : before_optional(round, exits, count);
  }

  Place repetition(NodeId body, const Count& count, Exits exits) {
    Exits next = exits;
    std::uint32_t needed = count.least;
    if (count.most == unbounded) {
      next = loop(body, count, exits);
      needed = std::max(needed, 1U) - 1;
    } else {
      for (std::uint32_t copy = count.least; copy < count.most; ++copy) {
        next = before_optional(before(body, next), exits, count);
      }
    }
    for (; needed > 0; --needed) {
      next = before(body, next);
    }
    return next.if_empty;
  }

  Place build_entry(NodeId node, Exits exits) {
    const Expression& expression = syntax_[node];
    if (expression.kind == Kind::sequence) {
      for (const NodeId part : expression.children | std::views::reverse) {
        exits = before(part, exits);
      }
      return exits.if_empty;
    }
    if (expression.kind == Kind::repeat) {
      return repetition(expression.written_body, expression.written_count, exits);
    }
    if (expression.kind == Kind::atomic) {
      return {connect(builder_, node, exits.if_empty.guarded, exits.otherwise.guarded),
              plain_state([&] {
                return connect(builder_, node, exits.if_empty.plain, exits.otherwise.plain);
              })};
    }
    const Place from = add_place();
    if (expression.kind == Kind::choice) {
      std::vector<Place> options;
      options.reserve(expression.children.size());
      std::ranges::for_each(expression.children,
                            [&](NodeId option) { options.push_back(entry(option, exits)); });
      connect_in_order(from, options);
    } else {
      builder_.connect_later(node, from.guarded, exits.if_empty.guarded);
      if (adds_plain_) {
        builder_.connect_later(node, from.plain, exits.if_empty.plain);
      }
    }
    return from;
  }

  Place entry(NodeId node, Exits exits) {
    if (!syntax_[node].may_be_empty) {
      exits.if_empty = exits.otherwise;
    }
    if (const auto known = entries_.find({node, exits}); known != entries_.end()) {
      return known->second;
    }
    builder_.hold_memory();
    const Place place = build_entry(node, exits);
    return entries_[{node, exits}] = place;
  }

  ThompsonBuilder& builder_;
  const Syntax& syntax_;
  ThompsonBuilder::PlainCopy& plain_;
  bool adds_plain_;
  std::size_t plain_states_ = 0;
  State end_ = 0;  // of the plain copy
  std::map<std::pair<NodeId, Exits>, Place> entries_;
};

}  // namespace

void connect_atomic(ThompsonBuilder& builder, NodeId group, State from, State to) {
  builder.add_arc(from, AtomicGroup::connect(builder, group, to, to));
}

}  // namespace boustro::regex
