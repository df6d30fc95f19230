// The C++ objects that Python holds, and the guards that pybind11 lacks for them.
#pragma once

#include <pybind11/stl.h>

#include "python/call.hpp"

namespace boustro::python {

// The call that read an automaton, which a pickle repeats.
struct Origin {
  std::string reader;  // parse, from_regex or from_rules
  std::vector<std::string> texts;
  std::string name;
  ReadOptions options;
};

struct ReadAutomaton : Automaton {
  std::shared_ptr<const Origin> origin;  // null if it was built or derived
};

struct CompiledRecognizer : Recognizer {
  ReadAutomaton automaton;
  Options options;
};

class SharedStream;

template <class T, class... Listed>
concept OneOf = (std::is_same_v<T, Listed> || ...);

template <class T>
concept Bound = OneOf<T, ReadAutomaton, CompiledRecognizer, SharedStream, Builder, Comparison,
                      Cancel, Verdict, Move, Construction, Engine, Backend, Optimize>;

// Pickle's first two protocols would abort in pybind11, so every class says how it is reduced.
template <class Class>
void allow_pickling(Class& type) {
  type.def("__reduce__", [](const py::object& self) {
    return py::make_tuple(py::module_::import("copyreg").attr("__newobj__"),
                          py::make_tuple(py::type::of(self)), self.attr("__getstate__")());
  });
}

template <class Class>
void refuse_pickling(Class& type) {
  type.def("__reduce__", [](const py::object& self) {
    throw py::type_error(std::string("cannot pickle a ") + Py_TYPE(self.ptr())->tp_name);
  });
}

}  // namespace boustro::python

// pybind11 would pass None as a null pointer, and what `__new__` alone has made as raw memory.
template <boustro::python::Bound T>
class pybind11::detail::type_caster<T> : public type_caster_base<T> {
 public:
  bool load(handle object, bool convert) {
    if (PyType_IsSubtype(Py_TYPE(object.ptr()), this->typeinfo->type) == 0) {
      return false;
    }
    auto* const held = reinterpret_cast<instance*>(object.ptr());
    if (!held->get_value_and_holder(this->typeinfo).holder_constructed()) {
      throw type_error(std::string("this ") + Py_TYPE(object.ptr())->tp_name +
                       " was never initialised");
    }
    return type_caster_base<T>::load(object, convert);
  }
};
