// The library's recognizers, streams and generated code.
#include <atomic>
#include <mutex>

#include "api/access.hpp"
#include "backend/cpp/generate.hpp"
#include "driver/compilation.hpp"
#include "driver/ladder.hpp"
#include "plan/cost_model.hpp"
#include "runtime/tool/line_verdicts.hpp"
#include "runtime/tool/longest.hpp"
#include "support/fork.hpp"

namespace boustro {
namespace {

using runtime::as_bytes;
using runtime::Cursor;

Verdict external(runtime::Verdict verdict) {
  return static_cast<Verdict>(verdict);
}

void classify_each_line(const runtime::VerdictKernels& kernels, std::string_view text,
                        std::vector<std::uint32_t>& rules) {
  runtime::Workspace space(kernels.plan());
  runtime::LineVerdicts verdicts(kernels, space.cursor(), true);
  while (!text.empty()) {
    check_cancel();
    const std::string_view batch = text.substr(0, text.rfind('\n', runtime::line_batch) + 1);
    if (batch.empty()) {
      const std::string_view line = text.substr(0, text.find('\n'));
      rules.push_back(kernels.classify(as_bytes(line)));
      text.remove_prefix(std::min(line.size() + 1, text.size()));
      continue;
    }
    verdicts.judge(batch);
    runtime::for_each_line(batch, [&](std::string_view line) {
      rules.push_back(verdicts.rule_at(runtime::end_of(line, batch)));
    });
    text.remove_prefix(batch.size());
  }
}

// A value that is made when it is first needed. Only the threads that come before that take the
// lock.
template <class T>
class OnDemand {
 public:
  template <class Make>
  T& get(ForkSafeMutex& mutex, Make make) {
    if (T* const ready = ready_.load(std::memory_order_acquire)) {
      return *ready;
    }
    const std::lock_guard lock(mutex);
    if (!value_) {
      value_ = make();
      ready_.store(value_.get(), std::memory_order_release);
    }
    return *value_;
  }

 private:
  std::unique_ptr<T> value_;
  std::atomic<T*> ready_ = nullptr;
};

}  // namespace

struct Recognizer::Data {
 public:
  Data(const Source& source, const Options& options)
      : budget_(options.max_memory, options.max_source_states),
        compilation_(source, options, budget_),
        verdicts_(compilation_, Call::lines, mutex_),
        calls_to_jit_(options.backend == Backend::jit ? 1 : cost::calls_for_jit),
        complement_(options.complement),
        cancel_(options.cancel) {}

  std::atomic<Code> code = nullptr;

  template <class Work>
  [[gnu::always_inline]] auto call(Work work) const {
    return guarded(cancel_, work);
  }

  Ladder& verdicts() { return verdicts_; }

  // Compiles `code` once enough calls have come without it. Threads may lose some of each other's
  // counts, which is cheaper than a locked instruction in each call.
  void count_call() {
    const std::size_t left = calls_to_jit_.load(std::memory_order_relaxed);
    if (const auto native = left == 1 ? verdicts_.top().native_recognize() : nullptr) {
      code.store(reinterpret_cast<Code>(native), std::memory_order_release);
    }
    if (left > 0) {
      calls_to_jit_.store(left - 1, std::memory_order_relaxed);
    }
  }

  Ladder& rules() {
    if (complement_) {
      throw Error("a complemented recognizer cannot classify; its words are those of no rule");
    }
    if (compilation_.rule_count() == 1) {
      return verdicts_;
    }
    return rules_.get(
        mutex_, [&] { return std::make_unique<Ladder>(compilation_, Call::classify, mutex_); });
  }

  const runtime::AnnotationKernels& annotations() {
    return annotations_.get(mutex_, [&] { return compilation_.annotation_kernels(); });
  }

  const runtime::Instance* prefixes() {
    if (complement_) {
      throw Error(
          "`longest` and `viable` speak of the language itself, so they refuse a complemented "
          "recognizer");
    }
    const LoadedPlan& plan = prefixes_.get(
        mutex_, [&] { return std::make_unique<LoadedPlan>(compilation_.plan(Call::longest)); });
    if (plan.instance()->parts == 0) {
      throw Error(runtime::no_prefix_tables);
    }
    return plan.instance();
  }

 private:
  Budget budget_;
  Compilation compilation_;
  ForkSafeMutex mutex_;
  Ladder verdicts_;
  std::atomic<std::size_t> calls_to_jit_;
  bool complement_;
  Cancel cancel_;
  OnDemand<Ladder> rules_;
  OnDemand<runtime::AnnotationKernels> annotations_;
  OnDemand<LoadedPlan> prefixes_;
};

struct Stream::Data {
  explicit Data(std::shared_ptr<Recognizer::Data> recognizer)
      : owner(std::move(recognizer)), kernels(owner->verdicts().top()), space(kernels.plan()) {}

  std::shared_ptr<Recognizer::Data> owner;
  const runtime::VerdictKernels& kernels;
  runtime::Workspace space;
  bool is_broken = false;

  // A call that ends early may have read part of its chunk.
  template <class Work>
  auto call(Work work) {
    return owner->call([&] {
      if (is_broken) {
        throw Error("an earlier call of this stream has failed; reset it");
      }
      try {
        return work(space.cursor());
      } catch (...) {
        is_broken = true;
        throw;
      }
    });
  }
};

Recognizer::Recognizer(std::shared_ptr<Data> data) : data_(std::move(data)), code_(&data_->code) {}

Verdict Recognizer::interpret(std::string_view word) const {
  return data_->call([&] {
    data_->count_call();
    return data_->verdicts().on_word(word, [&](const runtime::VerdictKernels& kernels) {
      return external(kernels.recognize(as_bytes(word)));
    });
  });
}

std::size_t Recognizer::count_lines(std::string_view text) const {
  std::size_t count = 0;
  const auto add = [&](const runtime::VerdictKernels& kernels, std::string_view lines) {
    count += kernels.count_lines(as_bytes(lines));
  };
  data_->call([&] { data_->verdicts().on_lines(text, add); });
  return count;
}

std::uint32_t Recognizer::classify(std::string_view word) const {
  const auto first_rule = [&](const runtime::VerdictKernels& kernels) {
    return kernels.classify(as_bytes(word));
  };
  return data_->call([&] { return data_->rules().on_word(word, first_rule); });
}

void Recognizer::classify_lines(std::string_view text, std::vector<std::uint32_t>& rules) const {
  const auto add = [&](const runtime::VerdictKernels& kernels, std::string_view lines) {
    classify_each_line(kernels, lines, rules);
  };
  data_->call([&] {
    Ladder& ladder = data_->rules();
    rules.clear();
    ladder.on_lines(text, add);
  });
}

Match Recognizer::longest(std::string_view text) const {
  const runtime::Match match =
      data_->call([&] { return runtime::longest_prefix(data_->prefixes(), as_bytes(text)); });
  return {match.rule, match.length};
}

std::size_t Recognizer::viable(std::string_view text) const {
  return data_->call([&] { return runtime::viable_prefix(data_->prefixes(), as_bytes(text)); });
}

Stream Recognizer::stream() const {
  return data_->call([&] { return Stream(std::make_unique<Stream::Data>(data_)); });
}

Verdict Recognizer::annotate(std::string_view word, std::uint8_t* bits) const {
  return data_->call([&] {
    const runtime::AnnotationKernels& kernels = data_->annotations();
    runtime::Workspace space(kernels.plan());
    runtime::Track track = runtime::writing_track(bits);
    return external(kernels.annotate(space.cursor(), as_bytes(word), track));
  });
}

Verdict Recognizer::check(std::string_view word, const std::uint8_t* bits) const {
  return data_->call([&] {
    const runtime::AnnotationKernels& kernels = data_->annotations();
    runtime::Workspace space(kernels.plan());
    return external(kernels.check(space.cursor(), as_bytes(word), bits));
  });
}

Stream::Stream(std::unique_ptr<Data> data) : data_(std::move(data)) {
  reset();
}

Stream::Stream(Stream&& other) noexcept = default;
Stream& Stream::operator=(Stream&& other) noexcept = default;
Stream::~Stream() = default;

void Stream::feed(std::string_view chunk) {
  data_->call([&](Cursor& cursor) {
    data_->kernels.feed(cursor, as_bytes(chunk));
    check_kept_text(*data_->kernels.plan(), cursor.word.size);
  });
}

Verdict Stream::finish() {
  return data_->call([&](Cursor& cursor) { return external(data_->kernels.finish(cursor)); });
}

void Stream::reset() {
  runtime::reset(data_->kernels.plan(), data_->space.cursor());
  data_->is_broken = false;
}

bool Stream::settled() const {
  return data_->call([&](Cursor& cursor) { return is_settled(data_->kernels.plan(), cursor); });
}

bool Stream::decided() const {
  return data_->call([&](Cursor& cursor) { return is_decided(data_->kernels.plan(), cursor); });
}

Recognizer jit(const Automaton& automaton, const Options& options) {
  return guarded(options.cancel, [&] {
    return Access::wrap(
        std::make_shared<Access::RecognizerData>(Access::unwrap(automaton).source, options));
  });
}

std::string generate_cpp(const Automaton& automaton, const std::string& name,
                         const Options& options) {
  return with_budget(options, [&](Budget& budget) {
    const auto& source = Access::unwrap(automaton);
    return Compilation(source.source, options, budget).header(name, source.name);
  });
}

}  // namespace boustro
