#include "source/load.hpp"

#include <fmt/core.h>

#include "runtime/tool/input.hpp"

namespace boustro {

std::string read_source_file(const std::string& path) {
  runtime::Input input(path);
  std::string bytes =
      input.size() > limits::source_bytes ? "" : input.read_all(limits::source_bytes);
  if (std::max<std::size_t>(input.size(), bytes.size()) > limits::source_bytes) {
    throw LimitError(fmt::format("{} is larger than the limit of {} for a source",
                                 runtime::printable(path), format_bytes(limits::source_bytes)));
  }
  return bytes;
}

model::Automaton read_source(const ReadContext& context) {
  return read_2nfa(context);
}

}  // namespace boustro
