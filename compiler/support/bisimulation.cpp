// Merges nodes that no sequence of labels tells apart, by partition refinement. A node's
// *signature* is the set of its labels with the classes that they lead to, and a class is split
// where signatures differ. Only nodes with a successor that changed class are looked at again, and
// the largest part of a split class keeps its number, as in Hopcroft's algorithm.
#include <numeric>
#include <utility>

#include "support/graph.hpp"
#include "support/interner.hpp"
#include "support/sort_unique.hpp"
#include "support/work.hpp"

namespace boustro {
namespace {

class Refinement {
 public:
  Refinement(const Graph& graph, std::span<const std::uint32_t> colours)
      : graph_(graph),
        colours_(colours),
        predecessors_(graph.reversed()),
        members_(graph.size()),
        class_of_(graph.size(), 0),
        is_stale_(graph.size(), true),
        classes_{{0, graph.size()}} {
    std::iota(members_.begin(), members_.end(), 0);
    place_ = members_;
    stale_ = members_;
  }

  std::vector<Node> run(std::size_t most_work) {
    while (!stale_.empty()) {
      check_cancel();
      if (work_ > most_work) {
        std::iota(class_of_.begin(), class_of_.end(), 0);
        return std::move(class_of_);
      }
      const std::vector<Signed> nodes = sign_stale_nodes();
      for (std::size_t begin = 0, end = 0; begin < nodes.size(); begin = end) {
        while (end < nodes.size() && nodes[end].old_class == nodes[begin].old_class) {
          ++end;
        }
        split(std::span(nodes).subspan(begin, end - begin));
      }
    }
    return renumbered();
  }

 private:
  struct Range {
    std::size_t begin;
    std::size_t end;
    std::size_t size() const { return end - begin; }
  };

  struct Signed {
    Node old_class;
    std::uint32_t signature;
    Node node;
    auto operator<=>(const Signed&) const = default;
  };

  std::vector<Signed> sign_stale_nodes() {
    Interner<std::uint64_t> signatures;
    std::vector<std::uint64_t> signature;
    std::vector<Signed> nodes;
    for (const Node node : std::exchange(stale_, {})) {
      is_stale_[node] = false;
      if (classes_[class_of_[node]].size() == 1) {
        continue;
      }
      signature.clear();
      for (const Graph::Arc& arc : graph_.arcs(node)) {
        signature.push_back(std::uint64_t{arc.label} << 32 | class_of_[arc.target]);
      }
      work_ += signature.size();
      sort_unique(signature);
      signature.push_back(colours_[node]);
      nodes.push_back({class_of_[node], signatures.intern(signature).id, node});
    }
    std::sort(nodes.begin(), nodes.end());
    return nodes;
  }

  // The class's other nodes name no new class in their signatures, so they form one more part.
  void split(std::span<const Signed> nodes) {
    const Node old_class = nodes.front().old_class;
    Range rest = classes_[old_class];
    std::vector<Range> parts;
    for (std::size_t at = 0; at < nodes.size(); ++at) {
      if (at == 0 || nodes[at].signature != nodes[at - 1].signature) {
        parts.push_back({rest.end, rest.end});
      }
      move_to(nodes[at].node, --rest.end);
      parts.back().begin = rest.end;
    }
    parts.push_back(rest);
    std::swap(*std::ranges::max_element(parts, {}, &Range::size), parts.front());
    classes_[old_class] = parts.front();
    for (const Range& part : std::span(parts).subspan(1)) {
      add_class(part);
    }
  }

  void move_to(Node node, std::size_t place) {
    const Node displaced = members_[place];
    std::swap(members_[place], members_[place_[node]]);
    std::swap(place_[node], place_[displaced]);
  }

  void add_class(Range part) {
    if (part.size() == 0) {
      return;
    }
    for (const Node node : std::span(members_).subspan(part.begin, part.size())) {
      class_of_[node] = static_cast<Node>(classes_.size());
      for (const Graph::Arc& arc : predecessors_.arcs(node)) {
        if (!is_stale_[arc.target]) {
          is_stale_[arc.target] = true;
          stale_.push_back(arc.target);
        }
      }
    }
    classes_.push_back(part);
  }

  std::vector<Node> renumbered() {
    std::vector<Node> numbers(classes_.size(), no_node);
    Node count = 0;
    for (Node& number : class_of_) {
      if (numbers[number] == no_node) {
        numbers[number] = count++;
      }
      number = numbers[number];
    }
    return std::move(class_of_);
  }

  const Graph& graph_;
  std::span<const std::uint32_t> colours_;
  Graph predecessors_;
  std::vector<Node> members_;  // each class is a range of these
  std::vector<Node> place_;
  std::vector<Node> class_of_;
  std::vector<bool> is_stale_;
  std::vector<Node> stale_;
  std::vector<Range> classes_;
  std::size_t work_ = 0;
};

}  // namespace

std::vector<Node> bisimulation_classes(const Graph& graph, std::span<const std::uint32_t> colours,
                                       Budget& budget, std::size_t most_work) {
  constexpr std::size_t bytes_per_node = 64;
  Allowance allowance(budget, "merging equivalent states");
  allowance.hold(graph.size() * bytes_per_node + graph.arc_count() * 2 * sizeof(Graph::Arc));
  return Refinement(graph, colours).run(most_work);
}

}  // namespace boustro
