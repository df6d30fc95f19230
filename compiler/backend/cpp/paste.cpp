#include "backend/cpp/paste.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "backend/embedded.hpp"
#include "runtime/io/lines.hpp"

namespace boustro {

void RuntimePaster::require(const runtime::Tables& tables) {
  using runtime::Engine;
  using runtime::Update;
  const bool dfa = tables.engine == Engine::dfa;
  const bool blocks = tables.block != 0;
  const std::pair<std::string_view, bool> uses[] = {
      {"dfa", dfa},
      {"dfa_blocks", dfa && blocks},
      {"dfa_lines", has_line_dfa(tables)},
      {"shift", !tables.dfa.shifts.empty()},
      {"shuffle", tables.dfa.shuffles != 0},
      {"bits", !dfa},
      {"bits_blocks", !dfa && blocks},
      {"narrow", !dfa && tables.bits.update == Update::narrow},
      {"wide", tables.bits.update == Update::wide},
      {"closure", tables.bits.update == Update::closure},
      {"dense", has_dense_closure(tables)},
      {"literal", !tables.literal.bytes.empty()},
      {"lazy", tables.engine == Engine::lazy},
      {"machine", tables.engine == Engine::machine},
      {"decoder", has_decoder(tables)},
  };
  for (const auto& [feature, used] : uses) {
    if (used) {
      features_.insert(feature);
    }
  }
}

std::string RuntimePaster::select_features(std::string_view text) const {
  constexpr std::string_view opener = "// [if ";
  std::vector<bool> kept = {true};
  std::string selected;
  runtime::for_each_line(text, [&](std::string_view line) {
    const std::string_view marker = line.substr(std::min(line.find_first_not_of(' '), line.size()));
    if (marker.starts_with(opener)) {
      kept.push_back(kept.back() && features_.contains(marker.substr(
                                        opener.size(), marker.size() - opener.size() - 1)));
    } else if (marker == "// [end]") {
      kept.pop_back();
    } else if (kept.back() && !(line.empty() && selected.ends_with("\n\n"))) {
      selected.append(line).push_back('\n');
    }
  });
  return selected;
}

void RuntimePaster::paste(std::string_view path) {
  if (!pasted_.emplace(path).second) {
    return;
  }
  constexpr std::string_view opener = "namespace boustro::runtime {\n";
  constexpr std::string_view local_include = "#include \"";
  const std::string text = select_features(embedded_text(path));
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
