// The Python classes that read words.
#include <mutex>

#include "python/bindings.hpp"
#include "python/keywords.hpp"
#include "python/text.hpp"

namespace boustro::python {

// A call may run without the GIL, so a stream needs a lock of its own.
class SharedStream {
 public:
  explicit SharedStream(Stream stream) : stream_(std::move(stream)) {}

  template <auto method>
  auto call() {
    LibraryCall scope(false);
    const std::unique_lock held = lock(scope);
    return (stream_.*method)();
  }

  void feed(py::handle object) {
    const Text chunk(object);
    LibraryCall scope(chunk.is_long());
    const std::unique_lock held = lock(scope);
    stream_.feed(chunk.view());
  }

 private:
  // The lock's holder may need the GIL, to look for signals.
  std::unique_lock<std::mutex> lock(LibraryCall& scope) {
    std::unique_lock held(mutex_, std::try_to_lock);
    if (!held) {
      scope.release_gil();
      held.lock();
    }
    return held;
  }

  Stream stream_;
  std::mutex mutex_;
};

namespace {

using py::literals::operator""_a;

// pybind11's dispatch costs more than matching a short word, so the two calls that loops make most
// are plain methods of CPython.
template <Verdict wanted>
PyObject* has_verdict(PyObject* self, PyObject* word) {
  try {
    const Recognizer& recognizer = py::cast<const CompiledRecognizer&>(self);
    const Verdict verdict = Text(word).read([&](auto text) { return recognizer.recognize(text); });
    return PyBool_FromLong(verdict == wanted ? 1 : 0);
  } catch (py::error_already_set& error) {
    error.restore();
  } catch (const py::builtin_exception& error) {
    error.set_error();
  } catch (const std::bad_alloc&) {
    PyErr_NoMemory();
  } catch (const Error&) {
    try {
      raise_error(std::current_exception());
    } catch (const std::exception&) {
      PyErr_NoMemory();
    }
  }
  return nullptr;
}

void add_plain_methods(py::handle type) {
  static std::array<PyMethodDef, 2> methods = {{
      {"accepts", has_verdict<Verdict::accept>, METH_O, "Whether the word is in the language."},
      {"rejects", has_verdict<Verdict::reject>, METH_O, "Whether the word is in the complement."},
  }};
  for (PyMethodDef& method : methods) {
    type.attr(method.ml_name) = py::reinterpret_steal<py::object>(
        PyDescr_NewMethod(reinterpret_cast<PyTypeObject*>(type.ptr()), &method));
  }
}

// A method of Recognizer that takes one text.
template <auto method>
auto on_text(const CompiledRecognizer& self, py::handle word) {
  const Recognizer& recognizer = self;
  return Text(word).read([&](std::string_view text) { return (recognizer.*method)(text); });
}

std::vector<std::uint32_t> classify_lines(const CompiledRecognizer& self, py::handle lines) {
  std::vector<std::uint32_t> rules;
  Text(lines).read([&](std::string_view text) { self.classify_lines(text, rules); });
  return rules;
}

std::size_t annotation_bytes(const CompiledRecognizer& self, const Text& word) {
  return (word.view().size() * self.options.guess_bits + 7) / 8;
}

py::tuple annotate(const CompiledRecognizer& self, py::handle object) {
  const Text word(object);
  std::string bits(annotation_bytes(self, word), '\0');
  const Verdict verdict = word.read([&](std::string_view text) {
    return self.annotate(text, reinterpret_cast<std::uint8_t*>(bits.data()));
  });
  return py::make_tuple(verdict, py::bytes(bits));
}

Verdict check(const CompiledRecognizer& self, py::handle object, const py::buffer& annotation) {
  const Text word(object);
  const Text bits(annotation);
  if (bits.view().size() < annotation_bytes(self, word)) {
    throw Error("this word's annotation has " + std::to_string(annotation_bytes(self, word)) +
                " bytes");
  }
  return word.read([&](std::string_view text) {
    return self.check(text, reinterpret_cast<const std::uint8_t*>(bits.view().data()));
  });
}

void bind_stream(py::module_& module) {
  py::class_<SharedStream> type(module, "Stream", "Reads one word in chunks.");
  type.def("feed", &SharedStream::feed, "chunk"_a)
      .def("finish", &SharedStream::call<&Stream::finish>, "The verdict on what has been fed.")
      .def("reset", &SharedStream::call<&Stream::reset>)
      .def("settled", &SharedStream::call<&Stream::settled>, "True only if no bytes can change it.")
      .def("decided", &SharedStream::call<&Stream::decided>, "True only if no letters can.");
  refuse_pickling(type);
}

CompiledRecognizer compile(const ReadAutomaton& automaton, const py::kwargs& keywords) {
  const auto options = options_from<Options>(keywords);
  const LibraryCall scope;
  return {jit(automaton, options), automaton, options};
}

py::tuple save(const CompiledRecognizer& self) {
  return py::make_tuple(self.automaton, keywords_of(self.options));
}

CompiledRecognizer restore(const py::tuple& state) {
  return compile(state[0].cast<ReadAutomaton>(), py::kwargs(state[1]));
}

}  // namespace

void bind_recognizer(py::module_& module) {
  bind_stream(module);
  const py::object match = py::module_::import("collections")
                               .attr("namedtuple")("Match", "rule length", "module"_a = "boustro");
  module.attr("Match") = match;
  const auto longest = [match](const CompiledRecognizer& self, py::handle object) {
    const Text text(object);
    const Match found = text.read([&](auto view) { return self.longest(view); });
    // The class's own constructor is Python code, in which a daemon thread may be ended.
    return py::handle(reinterpret_cast<PyObject*>(&PyTuple_Type))
        .attr("__new__")(match, py::make_tuple(found.rule, text.index(found.length)));
  };
  const auto viable = [](const CompiledRecognizer& self, py::handle object) {
    const Text text(object);
    return text.index(text.read([&](auto view) { return self.viable(view); }));
  };
  const auto stream = [](const CompiledRecognizer& self) {
    const LibraryCall scope(false);
    return std::make_unique<SharedStream>(self.stream());
  };
  py::class_<CompiledRecognizer> type(module, "Recognizer", "An automaton, compiled by `jit`.");
  type.def("recognize", on_text<&Recognizer::recognize>, "word"_a)
      .def("count_lines", on_text<&Recognizer::count_lines>, "text"_a,
           "How many lines are accepted.")
      .def("classify", on_text<&Recognizer::classify>, "word"_a, "The first rule that holds, or 0.")
      .def("classify_lines", classify_lines, "text"_a, "The same for each line.")
      .def("longest", longest, "text"_a, "The rule and length of the longest accepted prefix.")
      .def("viable", viable, "text"_a, "How long a prefix can still begin an accepted word.")
      .def("annotate", annotate, "word"_a, "The verdict, and the bits that B must guess.")
      .def("check", check, "word"_a, "bits"_a, "B's answer: `invalid` where it aborts.")
      .def("stream", stream);
  add_plain_methods(type);
  pickle_by(type, save, restore);
  module.def("jit", compile, "automaton"_a, "Compiles it in this process.");
}

}  // namespace boustro::python
