#include "backend/cpp/paste.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "backend/embedded.hpp"
#include "runtime/io/lines.hpp"

namespace boustro {

namespace {

using runtime::Part;

constexpr auto optional_files = std::to_array<std::pair<Part, std::string_view>>({
    {Part::dfa, "runtime/engines/dfa/engine.hpp"},
    {Part::dfa_blocks, "runtime/engines/dfa/blocks.hpp"},
    {Part::dfa_lines, "runtime/engines/dfa/table_lines.hpp"},
    {Part::shift, "runtime/engines/dfa/shift.hpp"},
    {Part::shuffle, "runtime/engines/dfa/shuffle.hpp"},
    {Part::shuffle_blocks, "runtime/engines/dfa/shuffle_blocks.hpp"},
    {Part::bits, "runtime/engines/bits/engine.hpp"},
    {Part::bits_blocks, "runtime/engines/bits/blocks.hpp"},
    {Part::narrow, "runtime/engines/bits/narrow_runs.hpp"},
    {Part::wide, "runtime/engines/bits/wide.hpp"},
    {Part::closure, "runtime/engines/bits/closure.hpp"},
    {Part::dense_closure, "runtime/engines/bits/dense_closure.hpp"},
    {Part::bit_streams, "runtime/calls/mark_by_streams.hpp"},
    {Part::filter, "runtime/engines/filter/filter.hpp"},
    {Part::sparse, "runtime/engines/sparse/engine.hpp"},
    {Part::lazy, "runtime/engines/bits/lazy.hpp"},
    {Part::walk, "runtime/engines/walk/engine.hpp"},
    {Part::machine, "runtime/calls/machine.hpp"},
    {Part::closed_sets, "runtime/engines/closed_sets/engine.hpp"},
    {Part::prefixes, "runtime/engines/prefixes/engine.hpp"},
    {Part::bimachine, "runtime/engines/bimachine/engine.hpp"},
    {Part::decoder, "runtime/kernels/decoder.hpp"},
});

}  // namespace

RuntimePaster::RuntimePaster(runtime::u32 parts) {
  paste("runtime/plan/instance.hpp");
  for (const auto& file : optional_files) {
    // This refuses a path that the runtime lacks.
    embedded_text(file.second);
    if ((parts & flag(file.first)) == 0) {
      skipped_.emplace(file.second);
      body_ +=
          fmt::format("template <>\ninline constexpr bool is_left_out<Part{{{}}}> = true;  // {}\n",
                      static_cast<int>(file.first), file.second);
    }
  }
}

void RuntimePaster::paste(std::string_view path) {
  if (!skipped_.emplace(path).second) {
    return;
  }
  constexpr std::string_view opener = "namespace boustro::runtime {\n";
  constexpr std::string_view local_include = "#include \"";
  const std::string text(embedded_text(path));
  const std::size_t head = text.find("#pragma once\n");
  const std::size_t begin = text.find(opener);
  std::string conditional;
  runtime::for_each_line(
      std::string_view(text).substr(head, begin - head), [&](std::string_view line) {
        if (line.starts_with("#if") || !conditional.empty()) {
          conditional.append(line).push_back('\n');
        } else if (line.starts_with(local_include)) {
          paste(line.substr(local_include.size(), line.size() - local_include.size() - 1));
        } else if (line.starts_with("#include")) {
          includes_.insert(std::string(line) + "\n");
        }
        if (line == "#endif") {
          includes_.insert(std::exchange(conditional, {}));
        }
      });
  const std::size_t end = text.rfind("\n}  // namespace");
  std::string code = text.substr(begin + opener.size(), end - begin - opener.size());
  // The code lands in the recognizer's namespace `detail`.
  constexpr std::string_view own_namespace = "runtime::";
  for (std::size_t at = 0; (at = code.find(own_namespace, at)) != std::string::npos;) {
    code.replace(at, own_namespace.size(), "detail::");
  }
  body_ += "\n// ---- " + text.substr(3, head - 3) + code;
}

std::string RuntimePaster::includes() const {
  std::string text;
  // The conditional ones sort first, and read better last.
  for (const bool plain : {true, false}) {
    for (const std::string& lines : includes_) {
      text += lines.starts_with("#include") == plain ? lines : "";
    }
  }
  return text;
}

}  // namespace boustro
