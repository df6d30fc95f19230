#include "formats/dot/graph.hpp"

#ifdef BOUSTRO_HAS_CGRAPH

#include <cgraph.h>

#include <sys/mman.h>

#include <algorithm>
#include <map>
#include <memory>
#include <mutex>

#include "runtime/io/text.hpp"
#include "support/fork.hpp"

namespace boustro::dot {
namespace {

// cgraph keeps its parser's state, and the receiver of its messages, in globals.
std::mutex cgraph_mutex;
std::string messages;

// cgraph crashes when an allocation fails, so the system is asked first.
void require_room(std::size_t bytes) {
  const std::size_t room = bytes + (std::size_t{1} << 20);
  void* const memory =
      mmap(nullptr, room, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) {
    throw std::bad_alloc();
  }
  munmap(memory, room);
}

int keep_message(char* text) {  // NOLINT(readability-non-const-parameter): cgraph's signature
  messages += text;
  return 0;
}

int read_more(void* channel, char* buffer, int room) {
  std::string_view& rest = *static_cast<std::string_view*>(channel);
  const std::size_t count = rest.copy(buffer, static_cast<std::size_t>(room));
  rest.remove_prefix(count);
  return static_cast<int>(count);
}

using GraphHandle = std::unique_ptr<Agraph_t, decltype(&agclose)>;

// Its lexer reads ahead, and would give what is left of this text to the next. So all is read.
std::vector<GraphHandle> read_graphs(std::string_view text) {
  static Agiodisc_t input = {read_more, AgIoDisc.putstr, AgIoDisc.flush};
  static Agdisc_t discipline = {&AgMemDisc, &AgIdDisc, &input};
  messages.clear();
  const agusererrf earlier = agseterrf(keep_message);
  agreseterrors();
  agreadline(1);
  std::vector<GraphHandle> graphs;
  while (Agraph_t* graph = agread(&text, &discipline)) {
    graphs.emplace_back(graph, agclose);
  }
  agseterrf(earlier);
  return graphs;
}

// A text that ends inside a string, a comment or HTML leaves the lexer there, for the next file
// too.
void close_what_is_open(std::string_view text) {
  const std::string html_end(static_cast<std::size_t>(std::ranges::count(text, '<')), '>');
  for (const std::string_view closer : {"", "\"", "*/", html_end.c_str()}) {
    read_graphs(closer);
    if (read_graphs("digraph {}").size() == 1) {
      return;
    }
  }
}

Error syntax_error(const SourceText& source, std::string message) {
  const std::size_t place = message.find("line ");
  const std::size_t digits = place == std::string::npos ? message.size() : place + 5;
  std::uint64_t line = std::strtoull(message.c_str() + digits, nullptr, 10);
  std::string_view where = source.text().substr(0, 0);
  source.for_each_line([&](std::string_view text) { where = --line == 0 ? text : where; });
  message = message.substr(0, message.find('\n'));
  return source.error(where, "Graphviz cannot read this: " + runtime::printable(message));
}

Attributes attributes_of(void* object) {
  const auto get = [&](std::string name) {
    const char* const value = agget(object, name.data());
    return value == nullptr ? "" : value;
  };
  std::string label = "label";
  char* const text = agget(object, label.data());
  const bool is_html = text != nullptr && aghtmlstr(text) != 0;
  return {get(label), get("shape"),   get("style"),        get("peripheries"),
          get("dir"), get("letters"), get("declarations"), is_html};
}

Digraph copy_of(Agraph_t* graph) {
  Digraph digraph{attributes_of(graph), {}, {}};
  std::map<Agnode_t*, std::size_t> numbers;
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    numbers[node] = digraph.vertices.size();
    digraph.vertices.push_back({agnameof(node), attributes_of(node)});
  }
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    for (Agedge_t* edge = agfstout(graph, node); edge != nullptr; edge = agnxtout(graph, edge)) {
      const Attributes attributes = attributes_of(edge);
      if (attributes.dir != "back") {
        digraph.arrows.push_back({numbers[node], numbers[aghead(edge)], attributes});
      }
      if (attributes.dir == "back" || attributes.dir == "both") {
        digraph.arrows.push_back({numbers[aghead(edge)], numbers[node], attributes});
      }
    }
  }
  return digraph;
}

}  // namespace

Digraph parse_digraph(const ReadContext& context, Allowance& allowance) {
  const SourceText& source = context.source;
  const std::string_view start = source.text().substr(0, 0);
  // cgraph's memory cannot be watched as it grows, so a generous share is held for it.
  constexpr std::size_t bytes_for_each_byte = 40;
  allowance.hold(bytes_for_each_byte * source.text().size());
  std::string text;
  source.for_each_line([&](std::string_view line) { text.append(line) += '\n'; });
  const ForkBarrier barrier;
  const std::lock_guard lock(cgraph_mutex);
  require_room(bytes_for_each_byte * text.size());
  const std::vector<GraphHandle> graphs = read_graphs(text);
  const std::string message = agerrors() >= AGERR ? messages : "";
  close_what_is_open(text);
  if (!message.empty()) {
    throw syntax_error(source, message);
  }
  if (graphs.size() != 1 || agisdirected(graphs[0].get()) == 0) {
    throw source.error(start, "an automaton in DOT is one digraph { … }");
  }
  return copy_of(graphs[0].get());
}

}  // namespace boustro::dot

#else

namespace boustro::dot {

Digraph parse_digraph(const ReadContext& /*context*/, Allowance& /*allowance*/) {
  throw Error("this build reads no DOT; install Graphviz's cgraph library, and build again");
}

}  // namespace boustro::dot

#endif
