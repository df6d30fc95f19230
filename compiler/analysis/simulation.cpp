// Starts from all pairs, and removes those that fail until none does. The set *above* a node holds
// those that may still simulate it. When it shrinks, each node with an arc to that node keeps above
// itself only the *matching* nodes, which have an arc of the same label into that set.
#include "analysis/simulation.hpp"

#include <algorithm>
#include <deque>
#include <unordered_map>

namespace boustro {
namespace {

using runtime::u64;

class Refinement {
 public:
  explicit Refinement(const Graph& graph)
      : size_(graph.size()),
        words_(runtime::words_for(size_)),
        above_(size_ * words_),
        incoming_(graph.size()),
        is_waiting_(graph.size()),
        matching_(words_) {
    for (Node node = 0; node < size_; ++node) {
      for (const Graph::Arc& arc : graph.arcs(node)) {
        incoming_[arc.target].push_back({arc.label, node});
        by_label_[arc.label].push_back({node, arc.target});
      }
    }
    std::ranges::for_each(incoming_, [](auto& arcs) { std::sort(arcs.begin(), arcs.end()); });
  }

  bool run(const std::vector<bool>& is_final) {
    constexpr std::size_t most_work = 500'000'000;
    start(is_final);
    for (; !waiting_.empty() && work_ <= most_work; waiting_.pop_front()) {
      const Node node = waiting_.front();
      is_waiting_[node] = false;
      check_cancel();
      refine_before(node);
    }
    return waiting_.empty();
  }

  u64* above(Node node) { return &above_[node * words_]; }

 private:
  struct Move {
    Node from, to;
  };

  // Constraints spread backwards, so the work begins at the final states.
  void start(const std::vector<bool>& is_final) {
    for (Node node = 0; node < size_; ++node) {
      runtime::set_bit(matching_.data(), node);
    }
    for (Node node = 0; node < size_; ++node) {
      std::ranges::copy(matching_, above(node));
      if (is_final[node]) {
        enqueue(node);
      }
    }
    std::ranges::fill(matching_, 0);
    std::ranges::for_each(waiting_, [&](Node node) { runtime::set_bit(matching_.data(), node); });
    std::ranges::for_each(waiting_, [&](Node node) { std::ranges::copy(matching_, above(node)); });
    for (std::size_t done = 0; done < waiting_.size(); ++done) {
      for (const Graph::Arc& arc : incoming_[waiting_[done]]) {
        enqueue(arc.target);
      }
    }
    for (const auto& [label, moves] : by_label_) {
      std::ranges::fill(matching_, 0);
      std::ranges::for_each(moves,
                            [&](Move move) { runtime::set_bit(matching_.data(), move.from); });
      std::ranges::for_each(moves, [&](Move move) { keep_matching(move.from); });
    }
  }

  void enqueue(Node node) {
    if (!is_waiting_[node]) {
      is_waiting_[node] = true;
      waiting_.push_back(node);
    }
  }

  void refine_before(Node node) {
    members_.clear();
    runtime::for_each_bit(above(node), words_, [&](std::size_t member) {
      members_.push_back(static_cast<Node>(member));
    });
    work_ += members_.size();
    const std::vector<Graph::Arc>& arcs = incoming_[node];
    for (std::size_t at = 0; at < arcs.size(); ++at) {
      if (at == 0 || arcs[at].label != arcs[at - 1].label) {
        find_matching(node, arcs[at].label);
      }
      keep_matching(arcs[at].target);
    }
  }

  // The nodes with an arc of this label into the set above `node`, from the shorter of two lists.
  void find_matching(Node node, std::uint32_t label) {
    constexpr std::size_t search_work = 8;
    std::ranges::fill(matching_, 0);
    const std::vector<Move>& moves = by_label_[label];
    work_ += std::min(moves.size(), search_work * members_.size());
    if (moves.size() < search_work * members_.size()) {
      const u64* const set = above(node);
      for (const Move move : moves) {
        matching_[move.from / 64] |= u64{runtime::has_bit(set, move.to)} << (move.from % 64);
      }
      return;
    }
    for (const Node member : members_) {
      for (const Graph::Arc& arc :
           std::ranges::equal_range(incoming_[member], label, {}, &Graph::Arc::label)) {
        runtime::set_bit(matching_.data(), arc.target);
      }
    }
  }

  void keep_matching(Node node) {
    u64* const set = above(node);
    u64 lost = 0;
    for (std::size_t word = 0; word < matching_.size(); ++word) {
      lost |= set[word] & ~matching_[word];
      set[word] &= matching_[word];
    }
    work_ += matching_.size();
    if (lost != 0) {
      enqueue(node);
    }
  }

  std::size_t size_;
  std::size_t words_;
  std::vector<u64> above_;                         // by node: the set of those that simulate it
  std::vector<std::vector<Graph::Arc>> incoming_;  // reversed, and sorted
  std::unordered_map<std::uint32_t, std::vector<Move>> by_label_;
  std::deque<Node> waiting_;
  std::vector<bool> is_waiting_;
  std::vector<Node> members_;
  std::vector<u64> matching_;
  std::size_t work_ = 0;
};

}  // namespace

std::optional<Simulation> Simulation::of(const Graph& graph, const std::vector<bool>& is_final,
                                         const Budget& budget) {
  constexpr std::size_t most_bytes = std::size_t{256} << 20;
  const std::size_t words = runtime::words_for(graph.size());
  const std::size_t bytes = 3 * graph.size() * words * sizeof(u64) + 2 * graph.bytes();
  if (bytes > std::min(most_bytes, (budget.limit() - budget.used()) / 4)) {
    return std::nullopt;
  }
  Refinement refinement(graph);
  if (!refinement.run(is_final)) {
    return std::nullopt;
  }
  Simulation result;
  result.below_.resize(graph.size());
  for (Node node = 0; node < graph.size(); ++node) {
    runtime::for_each_bit(refinement.above(node), words, [&](std::size_t stronger) {
      std::vector<Word>& set = result.below_[stronger];
      if (set.empty() || set.back().index != node / 64) {
        set.push_back({node / 64, 0});
        result.bytes_ += sizeof(Word);
      }
      set.back().bits |= u64{1} << (node % 64);
    });
  }
  return result;
}

}  // namespace boustro
