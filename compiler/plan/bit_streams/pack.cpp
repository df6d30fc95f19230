#include "plan/bit_streams/pack.hpp"

#include <algorithm>

#include "algorithms/local_states.hpp"
#include "plan/alphabet.hpp"
#include "plan/cost_model.hpp"

namespace boustro {
namespace {

using Stream = StreamBuilder::Stream;

constexpr std::size_t most_edges = 8192;

class Translation {
 public:
  // Lines that hold other bytes than `readable` need not be judged rightly.
  Translation(const NormalForm& automaton, const ByteSet& readable)
      : automaton_(automaton), readable_(readable), states_(automaton.size()) {
    add_arcs();
    find_local_states();
  }

  std::optional<StreamProgram> run() {
    Graph needs;
    for (const StateFacts& state : states_) {
      for (const Entry& entry : state.is_local ? std::span<const Entry>() : state.entries) {
        needs.add_arc(0, entry.from);
      }
      needs.close_node();
    }
    bool has_cycle = false;
    for_each_component(needs, [&](std::span<const Node> component) {
      has_cycle = has_cycle || component.size() > 1;
      translate(component[0]);
    });
    Stream marks = StreamBuilder::zeros;
    for (const State final : automaton_.finals()) {
      marks = builder_.advance(stream_of(states_[final].value), 1, line_ends(), marks);
    }
    return has_cycle ? std::nullopt : builder_.finish(marks);
  }

 private:
  using Entry = Arrivals::Arc;

  // A stream that is not yet computed: `base`, followed by `length` members of a set. Without a
  // base, the members alone.
  struct Chain {
    std::optional<Stream> base = StreamBuilder::zeros;
    ByteSet bytes = {};
    std::size_t length = 0;
  };

  struct StateFacts {
    std::vector<Entry> entries;  // from other states
    ByteSet loop;
    ByteSet arrivals;  // the bytes that lead here, as a line end does to a start state
    std::size_t exits = 0;
    bool is_local = false;
    Chain value;
  };

  Stream line_ends() { return builder_.members(ByteSet().set('\n')); }

  void add_arcs() {
    std::vector<ByteSet> classes;
    std::ranges::transform(automaton_.classes, std::back_inserter(classes), as_byte_set);
    std::vector<State> found = automaton_.starts;
    std::ranges::for_each(found, [&](State start) { states_[start].arrivals.set('\n'); });
    for (std::size_t done = 0; done < found.size(); ++done) {
      const State from = found[done];
      for (const Edge& edge : automaton_.edges[from]) {
        ByteSet bytes;
        for (const Symbol symbol : symbols_in(edge.symbols & automaton_.letters())) {
          bytes |= classes[symbol] & readable_;
        }
        if (bytes.reset('\n').none()) {
          continue;
        }
        StateFacts& target = states_[edge.to];
        if (target.arrivals.none()) {
          found.push_back(edge.to);
        }
        target.arrivals |= bytes;
        if (edge.to == from) {
          target.loop = bytes;
        } else {
          target.entries.push_back({from, bytes});
          ++states_[from].exits;
        }
      }
    }
  }

  // The stream of a local state is that of a set.
  void find_local_states() {
    std::vector<Arrivals> arrivals;
    for (State number = 0; number < states_.size(); ++number) {
      const StateFacts& state = states_[number];
      arrivals.push_back({state.entries, state.arrivals['\n']});
      arrivals.back().arcs.push_back({number, state.loop});
    }
    const std::vector<bool> is_local = local_states(arrivals, ByteSet(readable_).reset('\n'));
    for (State number = 0; number < states_.size(); ++number) {
      states_[number].is_local = is_local[number];
    }
  }

  Stream stream_of(const Chain& chain, Stream also = StreamBuilder::zeros) {
    if (chain.length == 0) {
      return chain.base.value_or(StreamBuilder::zeros);
    }
    const Stream row = builder_.row_of(chain.bytes, chain.length);
    return chain.base ? builder_.advance(*chain.base, chain.length, row, also) : row;
  }

  // A chain grows where nothing else needs the state that it passes.
  Chain after(const Entry& entry, bool needs_base) {
    const StateFacts& from = states_[entry.from];
    Chain chain = from.value;
    if (from.exits == 1 && !automaton_.is_final[entry.from] && chain.bytes == entry.bytes &&
        chain.length < StreamBuilder::longest_shift && (chain.base || !needs_base)) {
      ++chain.length;
      return chain;
    }
    return {stream_of(chain), entry.bytes, 1};
  }

  void translate(State number) {
    StateFacts& state = states_[number];
    const bool is_start = state.arrivals['\n'];
    if (state.is_local) {
      state.value = {std::nullopt, state.arrivals, 1};
    } else if (state.entries.size() == 1 && state.loop.none() && !is_start) {
      state.value = after(state.entries[0], false);
    } else {
      Stream entered = is_start ? line_ends() : StreamBuilder::zeros;
      for (const Entry& entry : state.entries) {
        entered = stream_of(after(entry, true), entered);
      }
      state.value = {builder_.loop(entered, builder_.members(state.loop))};
    }
  }

  const NormalForm& automaton_;
  ByteSet readable_;
  std::vector<StateFacts> states_;
  StreamBuilder builder_;
};

}  // namespace

std::optional<StreamProgram> design_bit_streams(const NormalForm& automaton) {
  if (automaton.edge_count() > most_edges) {
    return std::nullopt;
  }
  std::optional<StreamProgram> exact = Translation(automaton, ~ByteSet()).run();
  std::optional<StreamProgram> ascii = Translation(automaton, ~ByteSet() >> 128).run();
  // Where text is not ASCII, that program is of no use. So it must be clearly faster.
  if (!ascii || (exact && cost::of_bit_streams(*exact) < 1.5 * cost::of_bit_streams(*ascii))) {
    return exact;
  }
  ascii->only_ascii = true;
  return ascii;
}

void pack_bit_streams(Plan& plan, const StreamProgram& program) {
  plan.add(Part::bit_streams);
  plan.bit_streams =
      plan.keep_record(runtime::BitStreams{pack_byte_sets(plan, program.sets.all()),
                                           plan.keep(program.steps), program.only_ascii ? 1U : 0U});
}

}  // namespace boustro
