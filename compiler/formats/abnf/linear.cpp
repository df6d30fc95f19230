#include "formats/abnf/linear.hpp"

namespace boustro::abnf {

using regex::NodeId;

Linear tail_call(regex::Syntax& syntax, std::size_t rule) {
  Linear call{syntax.choice({})};
  call.before_call[rule] = syntax.sequence({});
  return call;
}

Linear choice(regex::Syntax& syntax, const std::vector<Linear>& options) {
  std::vector<NodeId> complete;
  std::map<std::size_t, std::vector<NodeId>> before_call;
  for (const Linear& option : options) {
    complete.push_back(option.complete);
    for (const auto& [rule, node] : option.before_call) {
      before_call[rule].push_back(node);
    }
  }
  Linear result{syntax.choice(std::move(complete))};
  for (auto& [rule, nodes] : before_call) {
    result.before_call[rule] = syntax.choice(std::move(nodes));
  }
  return result;
}

Linear sequence(regex::Syntax& syntax, std::vector<NodeId> first, Linear last) {
  first.push_back(last.complete);
  last.complete = syntax.sequence(first);
  for (auto& [rule, node] : last.before_call) {
    first.back() = node;
    node = syntax.sequence(first);
  }
  return last;
}

Linear solve(regex::Syntax& syntax, std::size_t rule, Linear body) {
  const auto loop = body.before_call.extract(rule);
  if (loop.empty()) {
    return body;
  }
  return sequence(syntax, {syntax.repeat(loop.mapped(), {0, regex::unbounded})}, std::move(body));
}

}  // namespace boustro::abnf
