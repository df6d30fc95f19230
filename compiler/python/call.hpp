// How a call into the library shares the interpreter.
//
// The library polls its cancel handle whenever it has real work to do. The first poll gives up the
// GIL, so a short call never pays for that. Later polls let Python handle signals, such as Ctrl-C.
#pragma once

#include <pybind11/pybind11.h>

#include "boustro/boustro.hpp"

namespace boustro::python {

namespace py = pybind11;

// It spans one call, in which no Python object may be touched.
class LibraryCall {
 public:
  explicit LibraryCall(bool is_long = true);
  LibraryCall(const LibraryCall&) = delete;
  LibraryCall& operator=(const LibraryCall&) = delete;
  ~LibraryCall();

  void release_gil();

  // A handle that polls as above, and heeds the user's own too.
  static Cancel cancel(const Cancel& users = {});

 private:
  bool has_signal_raised();

  PyThreadState* released_ = nullptr;
  bool has_polled_ = false;
};

// Adds Error and Cancelled to the module, and has the library's exceptions raised as these.
void bind_errors(py::module_& module);

// Makes this exception Python's current one, if it is the library's, and else throws it again.
void raise_error(std::exception_ptr thrown);

}  // namespace boustro::python
