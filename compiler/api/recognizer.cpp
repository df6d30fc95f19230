// The library's recognizers, streams and generated code.
#include <mutex>

#include "api/access.hpp"
#include "backend/cpp/generate.hpp"
#include "backend/llvm/llvm.hpp"
#include "driver/compilation.hpp"

namespace boustro {
namespace {

using runtime::as_bytes;

std::optional<runtime::Engine> internal(Engine engine) {
  switch (engine) {
    case Engine::dfa:
      return runtime::Engine::dfa;
    case Engine::lazy:
      return runtime::Engine::lazy;
    case Engine::bits:
      return runtime::Engine::bits;
    case Engine::machine:
      return runtime::Engine::machine;
    default:
      return std::nullopt;
  }
}

CompileOptions internal(const Options& options) {
  CompileOptions result;
  if (options.construction != Construction::automatic) {
    result.machine.two_way = options.construction == Construction::two_way;
  }
  result.lower.engine = internal(options.engine);
  result.lower.complement = options.complement;
  const Backend best = has_llvm() ? Backend::jit : Backend::interpreter;
  result.backend = options.backend == Backend::automatic ? best : options.backend;
  return result;
}

Verdict external(runtime::Verdict verdict) {
  return static_cast<Verdict>(verdict);
}

}  // namespace

struct Recognizer::Data {
 public:
  Data(const model::Automaton& automaton, const Options& options)
      : budget_(options.max_memory),
        compilation_(automaton, internal(options), budget_),
        verdicts_(compilation_.verdict_kernels()) {}

  const runtime::VerdictKernels& verdicts() const { return *verdicts_; }

  const runtime::AnnotationKernels& annotations() {
    const std::lock_guard lock(mutex_);
    if (!annotations_) {
      annotations_ = compilation_.annotation_kernels();
    }
    return *annotations_;
  }

 private:
  Budget budget_;
  Compilation compilation_;
  std::unique_ptr<runtime::VerdictKernels> verdicts_;
  std::mutex mutex_;
  std::unique_ptr<runtime::AnnotationKernels> annotations_;
};

struct Stream::Data {
  explicit Data(std::shared_ptr<Recognizer::Data> recognizer)
      : owner(std::move(recognizer)), kernels(owner->verdicts()), space(kernels.tables(), true) {}

  std::shared_ptr<Recognizer::Data> owner;
  const runtime::VerdictKernels& kernels;
  runtime::Workspace space;
};

Recognizer::Recognizer(std::shared_ptr<Data> data)
    : data_(std::move(data)),
      code_(reinterpret_cast<decltype(code_)>(data_->verdicts().native_recognize())) {}

Verdict Recognizer::interpret(std::string_view word) const {
  return external(data_->verdicts().recognize(as_bytes(word)));
}

std::size_t Recognizer::count_lines(std::string_view text) const {
  return data_->verdicts().count_lines(as_bytes(text));
}

Stream Recognizer::stream() const {
  return Stream(std::make_unique<Stream::Data>(data_));
}

Verdict Recognizer::annotate(std::string_view word, std::uint8_t* bits) const {
  const runtime::AnnotationKernels& kernels = data_->annotations();
  runtime::Workspace space(kernels.tables(), runtime::worth_a_cache(as_bytes(word)));
  runtime::Track track = runtime::writing_track(bits);
  return external(kernels.annotate(space.cursor(), as_bytes(word), track));
}

Verdict Recognizer::check(std::string_view word, const std::uint8_t* bits) const {
  const runtime::AnnotationKernels& kernels = data_->annotations();
  runtime::Workspace space(kernels.tables(), runtime::worth_a_cache(as_bytes(word)));
  return external(kernels.check(space.cursor(), as_bytes(word), bits));
}

Stream::Stream(std::unique_ptr<Data> data) : data_(std::move(data)) {
  reset();
}

Stream::Stream(Stream&& other) noexcept = default;
Stream& Stream::operator=(Stream&& other) noexcept = default;
Stream::~Stream() = default;

void Stream::feed(std::string_view chunk) {
  data_->kernels.feed(data_->space.cursor(), as_bytes(chunk));
}

Verdict Stream::finish() {
  return external(data_->kernels.finish(data_->space.cursor()));
}

void Stream::reset() {
  runtime::reset(data_->kernels.tables(), data_->space.cursor());
}

bool Stream::settled() const {
  return runtime::is_settled(data_->kernels.tables(), data_->space.cursor());
}

bool Stream::decided() const {
  return runtime::is_decided(data_->kernels.tables(), data_->space.cursor());
}

Recognizer jit(const Automaton& automaton, const Options& options) {
  return Access::wrap(
      std::make_shared<Access::RecognizerData>(Access::unwrap(automaton).automaton, options));
}

std::string generate_cpp(const Automaton& automaton, const std::string& name,
                         const Options& options) {
  const auto& source = Access::unwrap(automaton);
  Budget budget(options.max_memory);
  return generate_header(
      Compilation(source.automaton, internal(options), budget).artifact(name, source.name));
}

}  // namespace boustro
