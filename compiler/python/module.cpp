// The Python module. It has the library's names, and takes the fields of its options as keywords.
// Whatever compiles or compares runs without the GIL.
#include <pybind11/stl.h>

#include "python/recognizer.hpp"
#include "support/options.hpp"

namespace boustro::python {
namespace {

using py::literals::operator""_a;

template <class Field>
void assign(Field& field, const OptionRow& row, py::handle value) {
  if constexpr (std::is_class_v<Field> || std::is_enum_v<Field>) {
    if (py::isinstance<py::str>(value)) {
      return parse_option(field, row, value.cast<std::string>());
    }
  }
  field = value.cast<Field>();
}

template <class AnyOptions>
AnyOptions options_from(const py::kwargs& keywords) {
  AnyOptions options;
  for (const auto& keyword : keywords) {
    const auto name = keyword.first.cast<std::string>();
    try {
      set_option(options, name,
                 [&](auto& field, const auto& row) { assign(field, row, keyword.second); });
    } catch (const py::cast_error&) {
      throw py::type_error(name + " cannot be " + py::repr(keyword.second).cast<std::string>());
    }
  }
  return options;
}

// Makes a Python function of `call`, whose last argument is the options.
template <class AnyOptions, class... Arguments, class Call>
auto with_keywords(Call call) {
  return [call](const Arguments&... arguments, const py::kwargs& keywords) {
    const auto options = options_from<AnyOptions>(keywords);
    const py::gil_scoped_release released;
    return call(arguments..., options);
  };
}

template <class Enum>
void bind_enum(py::module_& module, const char* name) {
  py::enum_<Enum> type(module, name);
  for (int value = 0; const std::string& spelling : value_names<Enum>()) {
    std::string member(spelling == "auto" ? "automatic" : spelling);
    std::ranges::replace(member, '-', '_');
    type.value(member.c_str(), static_cast<Enum>(value++));
  }
}

void bind_enums(py::module_& module) {
  py::enum_<Verdict> verdict(module, "Verdict");
  verdict.value("invalid", Verdict::invalid)
      .value("reject", Verdict::reject)
      .value("accept", Verdict::accept);
  // Otherwise `if recognizer.recognize(word)` would hold of every word.
  verdict.def("__bool__", [](Verdict self) { return self == Verdict::accept; });
  py::enum_<Move>(module, "Move")
      .value("left", Move::left)
      .value("stay", Move::stay)
      .value("right", Move::right);
  bind_enum<Construction>(module, "Construction");
  bind_enum<Engine>(module, "Engine");
  bind_enum<Backend>(module, "Backend");
  bind_enum<Optimize>(module, "Optimize");
}

void raise_error(std::exception_ptr thrown) try {
  if (thrown) {
    std::rethrow_exception(std::move(thrown));
  }
} catch (const Error& error) {
  const py::object type = py::module_::import("boustro").attr("Error");
  const py::object raised = type(message_object(error.what()));
  const auto& [file, line, column] = error.position();
  raised.attr("cause") = message_object(error.cause());
  raised.attr("position") = py::make_tuple(message_object(file), line, column);
  PyErr_SetObject(type.ptr(), raised.ptr());
}

// None makes Jupyter fall back to text, as Graphviz would take minutes on a large automaton.
std::optional<std::string> drawing(const Automaton& automaton) {
  constexpr std::ptrdiff_t most_lines = 1000;
  const py::gil_scoped_release released;
  if (std::ranges::count(convert(automaton, "dot"), '\n') > most_lines) {
    return std::nullopt;
  }
  return convert(automaton, "svg");
}

void bind_automaton(py::module_& module) {
  const auto warnings = [](const Automaton& self) {
    std::vector<py::object> messages;
    std::ranges::transform(self.warnings(), std::back_inserter(messages), message_object);
    return messages;
  };
  py::class_<Automaton>(module, "Automaton", "A source that has been read. Jupyter draws it.")
      .def("warnings", warnings, "What the source's author should know.")
      .def("to_2nfa", &Automaton::to_2nfa, py::call_guard<py::gil_scoped_release>())
      .def("_repr_svg_", drawing);
  const auto itself = py::return_value_policy::reference;
  py::class_<Builder>(module, "Builder", "Builds an automaton. Letters are as in a .2nfa file.")
      .def(py::init<std::string>(), "alphabet"_a)
      .def("add_state", &Builder::add_state, "name"_a = "")
      .def("start", &Builder::start, "state"_a, itself)
      .def("final", &Builder::final, "state"_a, itself)
      .def("transition", &Builder::transition, "source"_a, "letters"_a, "target"_a, "move"_a,
           itself)
      .def("build", &Builder::build);
}

void bind_readers(py::module_& module) {
  const auto load_path = [](const py::object& path, const py::kwargs& keywords) {
    const auto name = py::module_::import("os").attr("fsencode")(path).cast<std::string>();
    return with_keywords<ReadOptions, std::string>(load)(name, keywords);
  };
  const auto parse_named = [](const std::string& text, const std::string& name,
                              const ReadOptions& options) {
    return parse(text, options, name);
  };
  module.def("load", load_path, "path"_a, "Reads a file in any of the formats.");
  module.def("parse", with_keywords<ReadOptions, std::string, std::string>(parse_named), "text"_a,
             "name"_a = "(text)", "Reads the text of such a file.");
  module.def("from_regex", with_keywords<ReadOptions, std::string>(from_regex), "pattern"_a);
  module.def("from_rules", with_keywords<ReadOptions, std::vector<std::string>>(from_rules),
             "rules"_a, "Reads a set of patterns, which are numbered from 1.");
}

void bind_comparisons(py::module_& module) {
  const auto witness = [](const Comparison& self) {
    return self.holds ? py::object(py::none()) : word_object(self.witness);
  };
  const auto describe = [witness](const Comparison& self) {
    return py::str("Comparison(holds={}, witness={!r})").format(self.holds, witness(self));
  };
  py::class_<Comparison>(module, "Comparison",
                         "True if it holds; else `witness` is a shortest word.")
      .def_readonly("holds", &Comparison::holds)
      .def_property_readonly("witness", witness)
      .def("__bool__", [](const Comparison& self) { return self.holds; })
      .def("__repr__", describe);
  module.def("subset", with_keywords<Options, Automaton, Automaton>(subset), "a"_a, "b"_a);
  module.def("equiv", with_keywords<Options, Automaton, Automaton>(equiv), "a"_a, "b"_a);
}

py::list first_words(const Automaton& automaton, std::size_t count,
                     std::optional<std::size_t> max_length, const py::kwargs& keywords) {
  const auto list = with_keywords<Options, Automaton, std::size_t, std::size_t>(words);
  py::list found;
  for (const std::string& word : list(automaton, count, max_length.value_or(SIZE_MAX), keywords)) {
    found.append(word_object(word));
  }
  return found;
}

void bind_compilers(py::module_& module) {
  const auto compile = [](const Automaton& automaton, const Options& options) {
    return CompiledRecognizer{jit(automaton, options), options.guess_bits};
  };
  module.def("jit", with_keywords<Options, Automaton>(compile), "automaton"_a,
             "Compiles it in this process.");
  module.def("generate_cpp", with_keywords<Options, Automaton, std::string>(generate_cpp),
             "automaton"_a, "name"_a, "A C++ header.");
  module.def("convert", with_keywords<Options, Automaton, std::string>(convert), "automaton"_a,
             "format"_a, "Writes it as dfa, regex, svg and so on.");
  module.def("machine", with_keywords<Options, Automaton, std::string>(machine), "automaton"_a,
             "emit"_a = "program", "The self-verifying machine B, as program, 2nfa or 1la.");
  module.def("words", first_words, "automaton"_a, "count"_a = 10, "max_length"_a = py::none(),
             "Its first words, by length.");
}

}  // namespace
}  // namespace boustro::python

PYBIND11_MODULE(boustro, module) {
  using namespace boustro::python;
  module.doc() = "Two-way finite automata and patterns: run, complement, compare and draw them.";
  module.attr("__version__") = BOUSTRO_VERSION;
  const py::exception<boustro::Error> error(module, "Error");
  py::register_local_exception_translator(raise_error);
  bind_enums(module);
  bind_automaton(module);
  bind_recognizer(module);
  bind_readers(module);
  bind_comparisons(module);
  bind_compilers(module);
}
