// The Python class Automaton, and the ways to one. Each remembers its source, for pickling.
#include "python/bindings.hpp"
#include "python/keywords.hpp"
#include "python/text.hpp"

namespace boustro::python {
namespace {

using py::literals::operator""_a;

Automaton read_anew(const Origin& origin) {
  if (origin.reader == "from_rules") {
    return from_rules(origin.texts, origin.options);
  }
  if (origin.reader == "from_regex") {
    return from_regex(origin.texts.at(0), origin.options);
  }
  if (origin.reader == "parse") {
    return parse(origin.texts.at(0), origin.options, origin.name);
  }
  throw Error("this pickle names the unknown reader '" + origin.reader + "'");
}

ReadAutomaton read(const std::string& reader, std::vector<std::string> texts,
                   const std::string& name, const py::dict& keywords) {
  const auto origin = std::make_shared<const Origin>(
      Origin{reader, std::move(texts), name, options_from<ReadOptions>(keywords)});
  const LibraryCall scope;
  return {read_anew(*origin), origin};
}

ReadAutomaton load_path(const py::object& path, const py::kwargs& keywords) {
  PyObject* encoded = nullptr;
  if (PyUnicode_FSConverter(path.ptr(), static_cast<void*>(&encoded)) == 0) {
    throw py::error_already_set();
  }
  const std::string name = py::reinterpret_steal<py::bytes>(encoded);
  std::vector<std::string> texts;
  {
    const LibraryCall scope;
    texts.push_back(read_file(name));
  }
  return read("parse", std::move(texts), name, keywords);
}

std::string twonfa_text(const ReadAutomaton& self) {
  const LibraryCall scope;
  return self.to_2nfa(LibraryCall::cancel());
}

py::tuple save(const ReadAutomaton& self) {
  const Origin origin = self.origin
                            ? *self.origin
                            : Origin{"parse", {twonfa_text(self)}, "(builder).2nfa", ReadOptions()};
  return py::make_tuple(origin.reader, bytes_objects(origin.texts), py::bytes(origin.name),
                        keywords_of(origin.options));
}

ReadAutomaton restore(const py::tuple& state) {
  return read(state[0].cast<std::string>(), state[1].cast<std::vector<std::string>>(),
              state[2].cast<std::string>(), state[3]);
}

// None makes Jupyter fall back to text, as Graphviz would take minutes on a large automaton.
std::optional<std::string> drawing(const ReadAutomaton& automaton) {
  constexpr std::ptrdiff_t most_lines = 1000;
  const auto options = options_from<Options>({});
  const LibraryCall scope;
  if (std::ranges::count(convert(automaton, "dot", options), '\n') > most_lines) {
    return std::nullopt;
  }
  return convert(automaton, "svg", options);
}

void bind_builder(py::module_& module) {
  const auto build = [](const Builder& self) {
    // Another thread may go on changing the builder.
    const auto copy = std::make_unique<const Builder>(self);
    const LibraryCall scope;
    return ReadAutomaton{copy->build(LibraryCall::cancel()), nullptr};
  };
  const auto itself = py::return_value_policy::reference;
  py::class_<Builder> type(module, "Builder",
                           "Builds an automaton. Letters are as in a .2nfa file.");
  type.def(py::init<std::string>(), "alphabet"_a)
      .def("add_state", &Builder::add_state, "name"_a = "")
      .def("start", &Builder::start, "state"_a, itself)
      .def("final", &Builder::final, "state"_a, itself)
      .def("transition", &Builder::transition, "source"_a, "letters"_a, "target"_a, "move"_a,
           itself)
      .def("build", build);
  refuse_pickling(type);
}

void bind_readers(py::module_& module) {
  const auto text = [](const std::string& source, const std::string& name,
                       const py::kwargs& keywords) {
    return read("parse", {source}, name, keywords);
  };
  const auto regex = [](const std::string& pattern, const py::kwargs& keywords) {
    return read("from_regex", {pattern}, "", keywords);
  };
  const auto rules = [](const std::vector<std::string>& patterns, const py::kwargs& keywords) {
    return read("from_rules", patterns, "", keywords);
  };
  module.def("load", load_path, "path"_a, "Reads a file in any of the formats.");
  module.def("parse", text, "text"_a, "name"_a = "(text)", "Reads the text of such a file.");
  module.def("from_regex", regex, "pattern"_a);
  module.def("from_rules", rules, "rules"_a, "Reads a set of patterns, which are numbered from 1.");
}

}  // namespace

void bind_automaton(py::module_& module) {
  const auto warnings = [](const ReadAutomaton& self) {
    std::vector<py::object> messages;
    std::ranges::transform(self.warnings(), std::back_inserter(messages), message_object);
    return messages;
  };
  py::class_<ReadAutomaton> type(module, "Automaton",
                                 "A source that has been read. Jupyter draws it.");
  type.def("warnings", warnings, "What the source's author should know.")
      .def("to_2nfa", twonfa_text)
      .def("_repr_svg_", drawing);
  pickle_by(type, save, restore);
  bind_builder(module);
  bind_readers(module);
}

}  // namespace boustro::python
