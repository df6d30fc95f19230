#include "python/call.hpp"

#include <unistd.h>

#include "python/text.hpp"

namespace boustro::python {
namespace {

thread_local LibraryCall* current_call = nullptr;
py::handle error_type;
py::handle cancelled_type;

// At exit, Python ends a daemon thread that asks for the GIL by unwinding its stack, and the
// destructors on the way would need the GIL. Such a thread waits here instead.
void take_gil(PyThreadState* state) noexcept {
  try {
    PyEval_RestoreThread(state);
  } catch (...) {
    while (true) {
      pause();
    }
  }
}

void raise_as(py::handle type, const Error& error) {
  const py::object raised = type(message_object(error.what()));
  const auto& [file, line, column] = error.position();
  raised.attr("cause") = message_object(error.cause());
  raised.attr("position") = py::make_tuple(message_object(file), line, column);
  PyErr_SetObject(type.ptr(), raised.ptr());
}

}  // namespace

LibraryCall::LibraryCall(bool is_long) {
  // The interrupted call may be half way through this thread's caches.
  if (current_call != nullptr) {
    throw Error("a signal handler cannot call Boustro while it interrupts another call of it");
  }
  current_call = this;
  if (is_long) {
    release_gil();
  }
}

LibraryCall::~LibraryCall() {
  current_call = nullptr;
  if (released_ != nullptr) {
    take_gil(released_);
  }
}

void LibraryCall::release_gil() {
  if (released_ == nullptr) {
    released_ = PyEval_SaveThread();
  }
}

// Python handles signals on its main thread alone.
bool LibraryCall::has_signal_raised() {
  release_gil();
  if (!std::exchange(has_polled_, true) || gettid() != getpid()) {
    return false;
  }
  take_gil(released_);
  const bool has_raised = PyErr_Occurred() != nullptr || PyErr_CheckSignals() != 0;
  released_ = PyEval_SaveThread();
  return has_raised;
}

Cancel LibraryCall::cancel(const Cancel& users) {
  return Cancel::create([users] {
    return users.is_requested() || (current_call != nullptr && current_call->has_signal_raised());
  });
}

void raise_error(std::exception_ptr thrown) try {
  if (thrown) {
    std::rethrow_exception(std::move(thrown));
  }
} catch (const Cancelled& error) {
  // What a signal's handler has raised stands.
  if (PyErr_Occurred() == nullptr) {
    raise_as(cancelled_type, error);
  }
} catch (const Error& error) {
  raise_as(error_type, error);
}

void bind_errors(py::module_& module) {
  error_type = py::exception<Error>(module, "Error").release();
  cancelled_type = py::exception<Cancelled>(module, "Cancelled", error_type).release();
  py::register_local_exception_translator(raise_error);
}

}  // namespace boustro::python
