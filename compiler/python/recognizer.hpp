// The Python classes that read words.
#pragma once

#include "boustro/boustro.hpp"
#include "python/text.hpp"

namespace boustro::python {

struct CompiledRecognizer {
  Recognizer recognizer;
  std::size_t guess_bits;  // which give the size of an annotation
};

void bind_recognizer(py::module_& module);

}  // namespace boustro::python
