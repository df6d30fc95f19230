// The methods of the Python class Automaton that look inside one, and that make others from it.
#include <pybind11/stl.h>

#include "python/bindings.hpp"
#include "python/call.hpp"
#include "python/objects.hpp"
#include "python/text.hpp"

namespace boustro::python {
namespace {

using py::literals::operator""_a;
using Class = py::class_<ReadAutomaton>;

template <class Method, class... Arguments>
auto call(const Automaton& self, Method method, const Arguments&... arguments) {
  const Cancel cancel = LibraryCall::cancel();
  const LibraryCall scope;
  return (self.*method)(arguments..., cancel);
}

void bind_list(Class& type, const char* name,
               std::vector<std::string> (Automaton::*method)(const Cancel&) const) {
  type.def_property_readonly(name, [method](const ReadAutomaton& self) {
    py::list items;
    for (const std::string& item : call(self, method)) {
      items.append(word_object(item));
    }
    return py::tuple(items);
  });
}

void bind_question(Class& type, const char* name, bool (Automaton::*method)(const Cancel&) const) {
  type.def_property_readonly(name,
                             [method](const ReadAutomaton& self) { return call(self, method); });
}

void bind_unary(Class& type, const char* name,
                Automaton (Automaton::*method)(const Cancel&) const) {
  type.def(name, [method](const ReadAutomaton& self) {
    return ReadAutomaton{call(self, method), nullptr};
  });
}

void bind_operator(Class& type, const char* name,
                   Automaton (Automaton::*method)(const Automaton&, const Cancel&) const) {
  const auto apply = [method](const ReadAutomaton& self, const ReadAutomaton& other) {
    return ReadAutomaton{call(self, method, other), nullptr};
  };
  type.def(name, apply, py::is_operator());
}

// A named tuple of four, whose guess and written letter are only attributes, as in os.stat_result.
py::object make_transition_type() {
  static std::array<PyStructSequence_Field, 7> fields = {{{"source", nullptr},
                                                          {"letter", nullptr},
                                                          {"target", nullptr},
                                                          {"move", nullptr},
                                                          {"guess", nullptr},
                                                          {"write", nullptr},
                                                          {nullptr, nullptr}}};
  static PyStructSequence_Desc description = {"boustro.Transition", "One move on one letter.",
                                              fields.data(), 4};
  PyTypeObject* const type = PyStructSequence_NewType(&description);
  if (type == nullptr) {
    throw py::error_already_set();
  }
  return py::reinterpret_steal<py::object>(reinterpret_cast<PyObject*>(type));
}

py::list transitions(const ReadAutomaton& self, py::handle type) {
  const auto or_none = [](const std::string& text) {
    return text.empty() ? py::object(py::none()) : word_object(text);
  };
  py::list all;
  for (const Automaton::Transition& move : call(self, &Automaton::transitions)) {
    all.append(
        type(py::make_tuple(word_object(move.from), word_object(move.letter), word_object(move.to),
                            move.move, or_none(move.guess), or_none(move.write))));
  }
  return all;
}

// `int` refuses a text of many thousand digits, and takes a Decimal of any.
py::object count(const ReadAutomaton& self, std::size_t length) {
  const std::string digits = call(self, &Automaton::count, length);
  return py::int_(py::module_::import("decimal").attr("Decimal")(digits));
}

py::object sample(const ReadAutomaton& self, std::size_t length,
                  std::optional<std::uint64_t> seed) {
  const std::uint64_t used =
      seed ? *seed : py::module_::import("random").attr("getrandbits")(64).cast<std::uint64_t>();
  return word_object(call(self, &Automaton::sample, length, used));
}

bool contains(const ReadAutomaton& self, py::handle word) {
  const Text text(word);
  return call(self, &Automaton::contains, text.view());
}

// A pattern is shown as it was given, as its states may take long to make.
py::str describe(const ReadAutomaton& self) {
  const Origin* const origin = self.origin.get();
  if (origin != nullptr && origin->reader == "from_regex") {
    return py::str("<boustro.Automaton of the pattern {!r}>")
        .format(word_object(origin->texts.at(0)));
  }
  if (origin != nullptr && origin->reader == "from_rules") {
    return py::str("<boustro.Automaton of {} rules>").format(origin->texts.size());
  }
  const py::object name =
      origin != nullptr
          ? py::str(" {!r}").format(word_object(origin->name.substr(origin->name.rfind('/') + 1)))
          : py::str();
  return py::str("<boustro.Automaton{}: {}-way, {}deterministic, {} states, {} letters>")
      .format(name, call(self, &Automaton::is_one_way) ? "one" : "two",
              call(self, &Automaton::is_deterministic) ? "" : "non",
              call(self, &Automaton::states).size(), call(self, &Automaton::alphabet).size());
}

}  // namespace

void bind_language(py::module_& module) {
  auto type = py::reinterpret_borrow<Class>(module.attr("Automaton"));
  bind_list(type, "states", &Automaton::states);
  bind_list(type, "alphabet", &Automaton::alphabet);
  bind_list(type, "starts", &Automaton::starts);
  bind_list(type, "finals", &Automaton::finals);
  bind_question(type, "is_deterministic", &Automaton::is_deterministic);
  bind_question(type, "is_one_way", &Automaton::is_one_way);
  bind_question(type, "is_empty", &Automaton::is_empty);
  bind_question(type, "is_finite", &Automaton::is_finite);
  bind_operator(type, "__or__", &Automaton::unite);
  bind_operator(type, "__and__", &Automaton::intersect);
  bind_operator(type, "__sub__", &Automaton::subtract);
  bind_operator(type, "__add__", &Automaton::concatenate);
  bind_unary(type, "__invert__", &Automaton::complement);
  bind_unary(type, "star", &Automaton::star);
  bind_unary(type, "reverse", &Automaton::reverse);
  bind_unary(type, "minimal", &Automaton::minimal);

  const py::object transition = make_transition_type();
  module.attr("Transition") = transition;
  type.def_property_readonly(
          "transitions",
          [transition](const ReadAutomaton& self) { return transitions(self, transition); })
      .def("__contains__", contains)
      .def("__repr__", describe)
      .def("count", count, "length"_a, "How many words have this many letters.")
      .def("sample", sample, "length"_a, "seed"_a = py::none(),
           "One of them, each as likely as any other.");
}

}  // namespace boustro::python
