#include "plan/walk/pack.hpp"

#include <algorithm>
#include <utility>

#include "plan/alphabet.hpp"
#include "plan/bits/pack.hpp"
#include "plan/cost_model.hpp"
#include "runtime/engines/walk/record.hpp"
#include "runtime/kernels/byte_set.hpp"
#include "runtime/kernels/source_table.hpp"

namespace boustro {
namespace {

using runtime::Hop;
using runtime::u32;
using runtime::u8;

constexpr int longest_hop = 127;

bool is_deterministic(const NormalForm& source) {
  return source.starts.size() <= 1 &&
         std::ranges::all_of(source.edges, [](const std::vector<Edge>& edges) {
           SymbolSet read;
           return std::ranges::all_of(edges, [&](const Edge& edge) {
             return (std::exchange(read, read | edge.symbols) & edge.symbols).none();
           });
         });
}

// The states with a configuration that two others lead to: from both sides, or over one symbol.
std::vector<bool> joining_states(const NormalForm& source) {
  std::vector<bool> joins(source.size());
  std::vector<std::array<SymbolSet, 2>> arrivals(source.size());  // moving left and right
  for (const std::vector<Edge>& edges : source.edges) {
    for (const Edge& edge : edges) {
      const std::size_t side = edge.move == Move::right ? 1 : 0;
      std::array<SymbolSet, 2>& known = arrivals[edge.to];
      joins[edge.to] =
          joins[edge.to] || known.at(1 - side).any() || (known.at(side) & edge.symbols).any();
      known.at(side) |= edge.symbols;
    }
  }
  return joins;
}

// By state, a number for its cycle of moves in this direction, or no_node if it lies on none.
std::vector<Node> cycles_moving(const NormalForm& source, Move move) {
  Graph graph;
  for (const std::vector<Edge>& edges : source.edges) {
    for (const Edge& edge : edges) {
      if (edge.move == move && (edge.symbols & source.letters()).any()) {
        graph.add_arc(0, edge.to);
      }
    }
    graph.close_node();
  }
  std::vector<Node> cycles(source.size(), no_node);
  for_each_component(graph, [&](std::span<const Node> states) {
    std::ranges::for_each(
        states, [&](Node state) { cycles[state] = states.size() > 1 ? states[0] : no_node; });
  });
  return cycles;
}

class HopPacker {
 public:
  explicit HopPacker(const NormalForm& source)
      : source_(source),
        is_deterministic_(is_deterministic(source)),
        cycles_{cycles_moving(source, Move::left), cycles_moving(source, Move::right)},
        states_(source.size()) {
    std::vector<bool> joins = joining_states(source);
    // Where many states need marks, a test for them costs more than marking the others too.
    if (4 * static_cast<std::size_t>(std::ranges::count(joins, true)) > source.size()) {
      joins.assign(source.size(), true);
    }
    const ClassMap class_of = symbol_classes(source);
    for (State state = 0; state < source.size(); ++state) {
      states_[state].marks = !is_deterministic_ && joins[state] ? ++marked_states_ : 0;
      find_loop(state, class_of);
    }
    u32 row = 0;
    std::ranges::for_each(entered_states(source), [&](State state) { states_[state].row = ++row; });
  }

  // The marks of a chunk, and the branches of a search, each take up to `memory` bytes.
  runtime::Hops pack(Plan& plan, std::size_t memory) const {
    std::vector<runtime::u64> hops;
    for (Symbol letter = 0; letter < source_.classes.size(); ++letter) {
      for (State state = 0; state < source_.size(); ++state) {
        hops.push_back(hop_of(state, letter).word);
      }
    }
    // Cells are numbered in 32 bits.
    constexpr std::size_t most = std::size_t{1} << 30;
    const std::size_t chunk =
        marked_states_ == 0 ? most : std::clamp<std::size_t>(8 * memory / marked_states_, 1, most);
    std::vector<u32> first_hop;
    for (const std::size_t letter : symbol_classes(source_)) {
      first_hop.push_back(static_cast<u32>(letter % source_.classes.size() * source_.size()));
    }
    return {plan.keep(first_hop),
            plan.keep(hops),
            plan.keep(strides_of(hops)),
            plan.keep(states_),
            pack_byte_sets(plan, sets_.all()),
            is_deterministic_ ? 1U : 0U,
            marked_states_,
            static_cast<u32>(chunk),
            static_cast<u32>(std::min(memory / 32, most))};
  }

 private:
  // Empty if there is no sweep, or the table would be large.
  std::vector<runtime::u64> strides_of(const std::vector<runtime::u64>& hops) const {
    constexpr std::size_t most_entries = 8192;
    const std::size_t classes = source_.classes.size();
    const std::size_t indices = classes * classes * classes * classes;
    std::vector<runtime::u64> strides;
    bool has_sweep = false;
    for (std::size_t at = 0;
         at < indices * source_.size() && indices * source_.size() <= most_entries; ++at) {
      Hop hop = Hop::make(0, Hop::other, 0, 0, 0);
      for (const Hop::Kind kind : {Hop::sweep_left, Hop::sweep_right}) {
        hop = stride_of(hops, kind, at / source_.size(), static_cast<State>(at % source_.size()))
                  .value_or(hop);
      }
      has_sweep = has_sweep || hop.kind() != Hop::other;
      strides.push_back(hop.word);
    }
    return has_sweep ? strides : std::vector<runtime::u64>();
  }

  // The digits of the index are the classes.
  std::optional<Hop> stride_of(const std::vector<runtime::u64>& hops, Hop::Kind kind,
                               std::size_t index, State state) const {
    std::array<std::size_t, runtime::sweep_stride> letters = {};
    for (std::size_t& letter : letters) {
      letter = index % source_.classes.size();
      index /= source_.classes.size();
    }
    if (kind == Hop::sweep_right) {
      std::ranges::reverse(letters);
    }
    for (const std::size_t letter : letters) {
      const Hop hop{hops[letter * source_.size() + state]};
      if (hop.kind() != kind) {
        return std::nullopt;
      }
      state = hop.target();
    }
    return Hop::make(state, kind, 0, 0, 0);
  }

  // The state's move on this letter, or null if it has none or several.
  const Edge* only_move(State state, Symbol letter) const {
    const auto reads = [&](const Edge& edge) {
      return edge.symbols[letter];
    };
    const std::vector<Edge>& edges = source_.edges[state];
    return std::ranges::count_if(edges, reads) == 1 ? &*std::ranges::find_if(edges, reads)
                                                    : nullptr;
  }

  bool is_notable(State state) const {
    return states_[state].marks != 0 || states_[state].loops != 0;
  }

  // Null unless a hop can go on through the state, whatever the letter.
  const Edge* forced_move(State state) const {
    const Edge* const edge = is_notable(state) ? nullptr : only_move(state, 0);
    const bool is_alone = std::ranges::count_if(source_.edges[state], [&](const Edge& other) {
                            return (other.symbols & source_.letters()).any();
                          }) == 1;
    return edge != nullptr && is_alone && (source_.letters() & ~edge->symbols).none() ? edge
                                                                                      : nullptr;
  }

  bool is_in_sweep(State state, const Edge& edge) const {
    const std::vector<Node>& cycles = cycles_.at(edge.move == Move::right ? 1 : 0);
    return is_deterministic_ && cycles[state] != no_node && cycles[state] == cycles[edge.to];
  }

  // Within a sweep, a loop is worth a scan only if few letters end it.
  void find_loop(State state, const ClassMap& class_of) {
    const auto loop = std::ranges::find(source_.edges[state], state, &Edge::to);
    if (loop == source_.edges[state].end() || (is_in_sweep(state, *loop) && !is_long_loop(*loop))) {
      return;
    }
    ByteSet stops;
    for (std::size_t symbol = 0; symbol < stops.size(); ++symbol) {
      stops[symbol] = class_of.at(symbol) >= source_.classes.size() ||
                      only_move(state, class_of.at(symbol)) != &*loop;
    }
    if (!stops.all()) {
      states_[state].loops = loop->move == Move::right ? 2 : 1;
      states_[state].stops = static_cast<u32>(sets_.add(stops) * runtime::byte_set_size);
    }
  }

  bool is_long_loop(const Edge& loop) const {
    return 8 * source_.letters_in(loop.symbols & source_.letters()).size() >=
           7 * source_.alphabet.letters().size();
  }

  Hop hop_of(State state, Symbol letter) const {
    const Edge* edge = only_move(state, letter);
    if (edge == nullptr) {
      return Hop::make(0, Hop::other, 0, 0, 0);
    }
    if (is_in_sweep(state, *edge) && !is_notable(edge->to) && forced_move(edge->to) == nullptr) {
      const bool right = edge->move == Move::right;
      return Hop::make(edge->to, right ? Hop::sweep_right : Hop::sweep_left, right ? 1 : -1,
                       right ? 0 : 1, right ? 1 : 0);
    }
    int distance = 0;
    int back = 0;
    int ahead = 0;
    for (int length = 0; edge != nullptr && length < longest_hop;
         ++length, edge = forced_move(state)) {
      state = edge->to;
      distance += static_cast<int>(edge->move);
      back = std::max(back, -distance);
      ahead = std::max(ahead, distance);
    }
    // A search must see each configuration on the first letter, so no hop of its passes there.
    back += is_deterministic_ ? 0 : 1;
    const Hop::Kind unlooping = states_[state].marks != 0 ? Hop::marked : Hop::plain;
    return Hop::make(state, states_[state].loops != 0 ? Hop::looping : unlooping, distance,
                     static_cast<u8>(back), static_cast<u8>(ahead));
  }

  const NormalForm& source_;
  bool is_deterministic_;
  std::array<std::vector<Node>, 2> cycles_;
  std::vector<runtime::WalkState> states_;
  ByteSets sets_;
  u32 marked_states_ = 0;
};

runtime::SourceTable pack_source(Plan& plan, const NormalForm& source, Budget& budget) {
  Allowance allowance(budget, "packing the moves of the source");
  const std::vector<Symbol> symbols = symbols_in(source.letters().set(left_end).set(right_end));
  std::vector<u32> first_move = {0};
  std::vector<u32> moves;
  for (const std::vector<Edge>& edges : source.edges) {
    for (const Symbol symbol : symbols) {
      for (const Edge& edge : edges) {
        if (edge.symbols[symbol]) {
          moves.push_back(2 * edge.to + (edge.move == Move::right ? 1 : 0));
        }
      }
      first_move.push_back(static_cast<u32>(moves.size()));
    }
    allowance.hold(footprint(first_move) + footprint(moves));
  }
  return {static_cast<u32>(symbols.size()),
          pack_class_of(plan, source),
          plan.keep(first_move),
          plan.keep(moves),
          plan.keep(source.starts),
          plan.keep(std::vector<runtime::u8>(source.is_final.begin(), source.is_final.end()))};
}

}  // namespace

void pack_walk(Plan& plan, const NormalForm& source, Budget& budget) {
  // Between chunks, the walk keeps an L-table in the general form.
  pack_plain_closure(plan, source, budget);
  plan.source = plan.keep_record(pack_source(plan, source, budget));
  Allowance allowance(budget, "packing the hops");
  allowance.hold(3 * sizeof(Hop) * source.size() * source.classes.size());
  plan.hops = plan.keep_record(HopPacker(source).pack(plan, cost::cache_bytes(budget.limit())));
  plan.add(Part::walk);
}

void pack_closed_sets(Plan& plan, const NormalForm& source, Budget& budget) {
  plan.source = plan.keep_record(pack_source(plan, source, budget));
  plan.add(Part::closed_sets);
}

}  // namespace boustro
