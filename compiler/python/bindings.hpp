// The parts of the module.
#pragma once

#include "python/objects.hpp"

namespace boustro::python {

// Automata, and the ways to read and build them.
void bind_automaton(py::module_& module);
// `jit`, and the classes that read words.
void bind_language(pybind11::module_& module);
void bind_recognizer(py::module_& module);

}  // namespace boustro::python
