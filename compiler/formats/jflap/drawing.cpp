// Reads JFLAP's XML. Version 8 has a schema of its own, whose parts come in any order.
#include "formats/jflap/drawing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <pugixml.hpp>
#include <set>

#include "runtime/io/text.hpp"

namespace boustro::jflap {
namespace {

using pugi::xml_node;
using runtime::quoted_text;

std::string trimmed(std::string_view text) {
  return std::string(trim(text, " \t\r\n"));
}

xml_node part(xml_node parent, const char* type) {
  return parent.find_child_by_attribute("structure", "type", type);
}

bool is_state(xml_node node) {
  return std::string_view(node.name()) == "state" || std::string_view(node.name()) == "block";
}

class XmlReader {
 public:
  explicit XmlReader(const ReadContext& context)
      : context_(context), allowance_(context.budget, "reading the XML") {
    const std::string_view text = context.source.text();
    constexpr std::size_t node_bytes = 64;
    const auto count = [&](char c) {
      return static_cast<std::size_t>(std::ranges::count(text, c));
    };
    allowance_.hold(2 * text.size() + node_bytes * (2 * count('<') + count('=')));
    // A label may be one space.
    const pugi::xml_parse_result result = document_.load_buffer(
        text.data(), text.size(), pugi::parse_default | pugi::parse_ws_pcdata_single);
    if (result.status != pugi::status_ok) {
      throw context.source.error(
          at(result.offset, 1),
          fmt::format("this is not well-formed XML: {}", result.description()));
    }
  }

  Drawing read() {
    xml_node root = document_.child("structure");
    if (root.empty()) {
      throw error(document_.document_element(), "this is not a JFLAP file: it has no <structure>");
    }
    if (trimmed(root.child_value("type")) == "re") {
      drawing_.expression = label(root.child("expression"), "");
      return std::move(drawing_);
    }
    if (root.attribute("type").empty()) {
      read_version_7(root);
    } else {
      root = part(root, "transition_graph").empty() ? root : part(root, "transition_graph");
      const bool is_wrapper =
          std::string_view(root.attribute("type").value()) == "transition_graph";
      read_version_8(is_wrapper ? root.child("structure") : root);
    }
    if (drawing_.automaton.starts.empty()) {
      throw error(root, "the automaton has no initial state",
                  "in JFLAP, right-click a state and choose Initial");
    }
    return std::move(drawing_);
  }

 private:
  std::string_view at(std::ptrdiff_t offset, std::size_t length) const {
    const std::string_view text = context_.source.text();
    return text.substr(
        std::min(static_cast<std::size_t>(std::max<std::ptrdiff_t>(offset, 0)), text.size()),
        length);
  }

  std::string_view where(xml_node node) const {
    return at(node.offset_debug(), std::string_view(node.name()).size());
  }

  Error error(xml_node node, const std::string& cause, std::string_view remedy = {}) const {
    return context_.source.error(where(node), cause, remedy);
  }

  void read_type(xml_node node, const std::string& type, xml_node tapes) {
    drawing_.is_turing = equals_ignoring_case(type, "turing") || type == "turingbb";
    if (!drawing_.is_turing && !equals_ignoring_case(type, "fa") && type != "fsa") {
      throw error(
          node,
          fmt::format("this file's type is {}, which is not a finite automaton", quoted_text(type)),
          "Boustro reads finite automata, regular expressions, and Turing machines that never "
          "change their tape");
    }
    if (!tapes.empty() && trimmed(tapes.child_value()) != "1") {
      throw error(tapes, "only a Turing machine with one tape is a two-way automaton");
    }
  }

  // Names may repeat, so states go by their ids.
  State add_state(xml_node node, const std::string& id, const std::string& name) {
    context_.budget.check_states(drawing_.automaton.states.size() + 1);
    const State number = drawing_.automaton.add_state(name.empty() ? "q" + id : name);
    if (id.empty() || !states_.emplace(id, number).second) {
      throw error(node, id.empty() ? "this state has no id"
                                   : fmt::format("two states have the id {}", quoted_text(id)));
    }
    return number;
  }

  State state(xml_node owner, xml_node reference) const {
    const xml_node id = reference.child("id").empty() ? reference : reference.child("id");
    const auto found = states_.find(trimmed(id.child_value()));
    if (found == states_.end()) {
      throw error(id.empty() ? owner : id,
                  id.empty() ? "this needs a <from> and a <to>"
                             : fmt::format("no state has the id {}",
                                           quoted_text(trimmed(id.child_value()))));
    }
    return found->second;
  }

  std::string label(xml_node node, const std::string& blank) const {
    std::string text = node.child_value();
    if (runtime::utf8_prefix(text) < text.size()) {
      throw error(node, "this label is not UTF-8",
                  "the file may be in a legacy code page; save it as UTF-8");
    }
    return text == blank ? "" : text;
  }

  void add_arrow(xml_node arrow, const char* read, const std::string& suffix,
                 const std::string& blank) {
    const auto child = [&](const std::string& name) {
      return arrow.child((name + suffix).c_str());
    };
    drawing_.arrows.push_back({state(arrow, arrow.child("from")), state(arrow, arrow.child("to")),
                               label(child(read), blank), label(child("write"), blank),
                               trimmed(child("move").child_value()),
                               where(child(read).empty() ? arrow : child(read))});
  }

  // JFLAP keeps the initial state with the highest id.
  void choose_initial(std::vector<std::pair<std::uint64_t, xml_node>>& initial) {
    if (initial.empty()) {
      return;
    }
    const xml_node chosen = std::ranges::max_element(initial, {}, [](const auto& entry) {
                              return entry.first;
                            })->second;
    drawing_.automaton.starts = {states_.at(trimmed(chosen.attribute("id").value()))};
    if (initial.size() > 1) {
      context_.warnings.add(
          context_.source, where(chosen),
          "several states are initial; like JFLAP, this uses the one with the highest id");
    }
  }

  // Version 6.4 writes each state of a Turing machine as a block, which names an empty machine.
  void refuse_building_blocks(xml_node machine) const {
    std::set<std::string> with_transitions;
    for (const xml_node parent : {machine, machine.parent()}) {
      for (const xml_node inner : parent.children()) {
        if (!inner.child("transition").empty()) {
          with_transitions.insert(inner.name());
        }
      }
    }
    for (const xml_node node : machine.children()) {
      if (is_state(node) && with_transitions.contains(trimmed(node.child_value("tag")))) {
        throw error(node,
                    "this is a building block with a machine inside; draw its states in place");
      }
    }
  }

  void read_version_7(xml_node root) {
    read_type(root.child("type").empty() ? root : root.child("type"),
              trimmed(root.child_value("type")), root.child("tapes"));
    const xml_node machine = root.child("automaton").empty() ? root : root.child("automaton");
    refuse_building_blocks(machine);
    std::vector<std::pair<std::uint64_t, xml_node>> initial;
    for (const xml_node node : machine.children()) {
      if (!is_state(node)) {
        continue;
      }
      const std::string id = trimmed(node.attribute("id").value());
      const State number = add_state(node, id, node.attribute("name").value());
      if (!node.child("final").empty()) {
        drawing_.automaton.finals.push_back(number);
      }
      if (!node.child("initial").empty()) {
        initial.emplace_back(runtime::parse_number(id).value_or(0), node);
      }
    }
    choose_initial(initial);
    for (const xml_node arrow : machine.children("transition")) {
      add_arrow(arrow, "read", "", drawing_.is_turing ? "□" : "");
    }
  }

  void read_version_8(xml_node machine) {
    read_type(machine, machine.attribute("type").value(), machine.child("tapes"));
    for (const xml_node node : part(machine, "state_set").children("state")) {
      add_state(node, trimmed(node.child_value("id")), node.child_value("name"));
    }
    for (const xml_node node : part(machine, "start_state").children("state")) {
      drawing_.automaton.starts = {state(node, node)};
    }
    for (const xml_node node : part(machine, "final_states").children("state")) {
      drawing_.automaton.finals.push_back(state(node, node));
    }
    LetterUnion letters;
    for (const xml_node symbol : part(machine, "input_alph").children("symbol")) {
      for (const Letter letter : characters_of(label(symbol, ""))) {
        letters.add(LetterSet(letter));
      }
    }
    drawing_.automaton.alphabet.add(letters.set());
    const std::string blank = part(machine, "blank_symbol").child_value("value");
    for (const xml_node arrow : part(machine, "transition_set").children()) {
      if (arrow.type() == pugi::node_element) {
        add_arrow(arrow, drawing_.is_turing ? "read" : "input", drawing_.is_turing ? "0" : "",
                  blank);
      }
    }
  }

  const ReadContext& context_;
  Allowance allowance_;
  pugi::xml_document document_;
  std::map<std::string, State> states_;
  Drawing drawing_;
};

}  // namespace

std::vector<Letter> characters_of(std::string_view label) {
  std::vector<Letter> characters;
  while (const std::optional<char32_t> code = runtime::first_character(label)) {
    characters.push_back(*code);
    label.remove_prefix(runtime::utf8_length(*code));
  }
  return characters;
}

Drawing read_drawing(const ReadContext& context) {
  return XmlReader(context).read();
}

}  // namespace boustro::jflap

namespace boustro {

model::Automaton read_jflap(const ReadContext& context) {
  jflap::Drawing drawing = jflap::read_drawing(context);
  if (drawing.expression) {
    return jflap::expression_automaton(context, *drawing.expression);
  }
  return drawing.is_turing ? jflap::two_way_automaton(context, std::move(drawing))
                           : jflap::finite_automaton(context, std::move(drawing));
}

}  // namespace boustro
