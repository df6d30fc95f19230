// The Python module. It has the library's names, and takes the fields of its options as keywords.
#include "python/bindings.hpp"
#include "python/keywords.hpp"
#include "python/text.hpp"

namespace boustro::python {
namespace {

using py::literals::operator""_a;

template <class Enum>
void bind_enum(py::module_& module, const char* name) {
  py::enum_<Enum> type(module, name);
  for (int value = 0; const std::string& spelling : value_names<Enum>()) {
    std::string member(spelling == "auto" ? "automatic" : spelling);
    std::ranges::replace(member, '-', '_');
    type.value(member.c_str(), static_cast<Enum>(value++));
  }
  allow_pickling(type);
}

void bind_enums(py::module_& module) {
  py::enum_<Verdict> verdict(module, "Verdict");
  verdict.value("invalid", Verdict::invalid)
      .value("reject", Verdict::reject)
      .value("accept", Verdict::accept);
  // Otherwise `if recognizer.recognize(word)` would hold of every word.
  verdict.def("__bool__", [](Verdict self) { return self == Verdict::accept; });
  allow_pickling(verdict);
  py::enum_<Move> move(module, "Move");
  move.value("left", Move::left).value("stay", Move::stay).value("right", Move::right);
  allow_pickling(move);
  bind_enum<Construction>(module, "Construction");
  bind_enum<Engine>(module, "Engine");
  bind_enum<Backend>(module, "Backend");
  bind_enum<Optimize>(module, "Optimize");
}

// pybind11 would abort on an instance of the base class of all others.
void guard_base_class() {
  auto* const base = reinterpret_cast<PyTypeObject*>(py::detail::get_internals().instance_base);
  base->tp_new = [](PyTypeObject* type, PyObject* arguments, PyObject* keywords) -> PyObject* {
    if (py::detail::all_type_info(type).empty()) {
      return PyErr_Format(PyExc_TypeError, "cannot create a %s", type->tp_name);
    }
    return py::detail::pybind11_object_new(type, arguments, keywords);
  };
}

void bind_cancel(py::module_& module) {
  py::class_<Cancel> type(module, "Cancel", "Once requested, it ends the calls that have it.");
  type.def(py::init([] { return Cancel::create(); }))
      .def("request", &Cancel::request)
      .def("reset", &Cancel::reset)
      .def("is_requested", &Cancel::is_requested);
  refuse_pickling(type);
}

void bind_comparisons(py::module_& module) {
  const auto witness = [](const Comparison& self) {
    return self.holds ? py::object(py::none()) : word_object(self.witness);
  };
  const auto describe = [witness](const Comparison& self) {
    return py::str("Comparison(holds={}, witness={!r})").format(self.holds, witness(self));
  };
  py::class_<Comparison> type(module, "Comparison",
                              "True if it holds; else `witness` is a shortest word.");
  type.def_readonly("holds", &Comparison::holds)
      .def_property_readonly("witness", witness)
      .def("__bool__", [](const Comparison& self) { return self.holds; })
      .def("__repr__", describe);
  pickle_by(
      type,
      [](const Comparison& self) { return py::make_tuple(self.holds, py::bytes(self.witness)); },
      [](const py::tuple& state) {
        return Comparison{state[0].cast<bool>(), state[1].cast<std::string>()};
      });
  module.def("subset", with_keywords<Options, ReadAutomaton, ReadAutomaton>(subset), "a"_a, "b"_a);
  module.def("equiv", with_keywords<Options, ReadAutomaton, ReadAutomaton>(equiv), "a"_a, "b"_a);
}

py::list first_words(const ReadAutomaton& automaton, std::size_t count,
                     std::optional<std::size_t> max_length, const py::kwargs& keywords) {
  const auto list = with_keywords<Options, ReadAutomaton, std::size_t, std::size_t>(words);
  py::list found;
  for (const std::string& word : list(automaton, count, max_length.value_or(SIZE_MAX), keywords)) {
    found.append(word_object(word));
    if (PyErr_CheckSignals() != 0) {
      throw py::error_already_set();
    }
  }
  return found;
}

void bind_compilers(py::module_& module) {
  module.def("generate_cpp", with_keywords<Options, ReadAutomaton, std::string>(generate_cpp),
             "automaton"_a, "name"_a, "A C++ header.");
  module.def("convert", with_keywords<Options, ReadAutomaton, std::string>(convert), "automaton"_a,
             "format"_a, "Writes it as dfa, regex, svg and so on.");
  module.def("machine", with_keywords<Options, ReadAutomaton, std::string>(machine), "automaton"_a,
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
  guard_base_class();
  bind_errors(module);
  bind_cancel(module);
  bind_enums(module);
  bind_automaton(module);
  bind_language(module);
  bind_recognizer(module);
  bind_comparisons(module);
  bind_compilers(module);
}
