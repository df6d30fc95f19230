#include "backend/in_process.hpp"

#include <sys/mman.h>

#include <atomic>
#include <mutex>

#include "backend/llvm/llvm.hpp"
#include "plan/cost_model.hpp"
#include "support/fork.hpp"

namespace boustro {
namespace {

using runtime::Bytes;
using runtime::Cursor;
using runtime::Track;
using runtime::u64;
using runtime::u8;
using runtime::Verdict;

// The plan comes first, as the kernels point into it.
template <class Kernels>
class Interpreted : private LoadedPlan, public Kernels {
 public:
  Interpreted(Plan plan, runtime::Isa isa)
      : LoadedPlan(std::move(plan), isa), Kernels(instance()) {}
};

using InterpretedVerdicts = Interpreted<runtime::DirectVerdicts<const runtime::Instance*>>;
using InterpretedAnnotations = Interpreted<runtime::DirectAnnotations<const runtime::Instance*>>;

template <class Signature>
struct EntryPoint {
  const char* name;
  mutable std::atomic<Signature*> code = nullptr;
};

// LLVM ends the process when an allocation fails, so the system is asked first.
void require_room_for_jit() {
  constexpr std::size_t room = std::size_t{96} << 20;
  constexpr const char* remedy = "; the interpreter back end needs none";
  void* const memory =
      mmap(nullptr, room, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) {
    throw Error("the JIT needs " + format_bytes(room) + " of memory, which the system refuses" +
                remedy);
  }
  const bool may_execute = mprotect(memory, 1, PROT_READ | PROT_EXEC) == 0;
  munmap(memory, room);
  if (!may_execute) {
    throw Error(std::string("the JIT needs executable memory, which the system refuses") + remedy);
  }
}

struct Threshold {
  std::size_t bytes;
  bool is_forced;  // otherwise the interpreter goes on if the JIT cannot run
};

// Compiles each entry point when it is first worth it.
class LazyJit {
 public:
  LazyJit(const runtime::Instance& plan, Threshold threshold)
      : plan_(plan), threshold_(threshold) {}

  LazyJit(const LazyJit&) = delete;
  LazyJit& operator=(const LazyJit&) = delete;
  ~LazyJit() {
    const ForkBarrier barrier;
    native_.reset();
  }

  std::size_t threshold() const { return threshold_.bytes; }

  // The compiled code of an entry point, or null while the interpreter should do the work.
  template <class Signature>
  Signature* find(const EntryPoint<Signature>& entry, std::size_t bytes) const {
    Signature* code = entry.code.load(std::memory_order_acquire);
    return code != nullptr ? code : compile(entry, bytes);
  }

 private:
  template <class Signature>
  [[gnu::noinline]] Signature* compile(const EntryPoint<Signature>& entry,
                                       std::size_t bytes) const {
    if (has_failed_ ||
        seen_.fetch_add(bytes, std::memory_order_relaxed) + bytes < threshold_.bytes) {
      return nullptr;
    }
    // Unless the JIT was asked for, other threads go on interpreting meanwhile.
    const auto lock = threshold_.bytes == 0 ? std::unique_lock(mutex_)
                                            : std::unique_lock(mutex_, std::try_to_lock);
    if (lock && entry.code == nullptr && !has_failed_) {
      check_cancel();  // LLVM cannot be interrupted
      try {
        const ForkBarrier barrier;
        require_room_for_jit();
        if (!native_) {
          native_ = make_native_code(plan_);
        }
        entry.code = reinterpret_cast<Signature*>(native_->compile(entry.name));
      } catch (const std::exception&) {
        if (threshold_.is_forced) {
          throw;
        }
        has_failed_ = true;
      }
    }
    return entry.code;
  }

  const runtime::Instance& plan_;
  Threshold threshold_;
  mutable std::atomic<std::size_t> seen_ = 0;
  mutable std::atomic<bool> has_failed_ = false;
  mutable ForkSafeMutex mutex_;
  mutable std::unique_ptr<NativeCode> native_;
};

class JitVerdicts final : public InterpretedVerdicts {
 public:
  JitVerdicts(Plan packed, runtime::Isa isa, Threshold threshold)
      : InterpretedVerdicts(std::move(packed), isa), jit_(*plan(), threshold) {}

  Verdict recognize(Bytes word) const override {
    if (!needs_cursor_) {
      auto* const code = jit_.find(recognize_, share(word.size, false));
      return code != nullptr ? code(word.data, word.size) : InterpretedVerdicts::recognize(word);
    }
    auto* const code = jit_.find(recognize_with_, share(word.size, false));
    return code != nullptr ? code(&runtime::Workspace(plan()).cursor(), word.data, word.size)
                           : InterpretedVerdicts::recognize(word);
  }

  // Code that needs no cursor cannot fail on a short word.
  Verdict (*native_recognize() const)(const u8*, std::size_t) override {
    if (needs_cursor_) {
      jit_.find(recognize_with_, jit_.threshold());
      return nullptr;
    }
    return jit_.find(recognize_, jit_.threshold());
  }

  std::size_t count_lines(Bytes text) const override {
    auto* const code = jit_.find(count_lines_, share(text.size, true));
    return code != nullptr ? code(&runtime::Workspace(plan()).cursor(), text.data, text.size)
                           : InterpretedVerdicts::count_lines(text);
  }

  void feed(Cursor& cursor, Bytes chunk) const override {
    auto* const code = jit_.find(feed_, share(chunk.size, false));
    return code != nullptr ? code(&cursor, chunk.data, chunk.size)
                           : InterpretedVerdicts::feed(cursor, chunk);
  }

  // Only the machine engine has work left at the end of a word.
  Verdict finish(Cursor& cursor) const override {
    auto* const code = uses(*plan(), Part::machine) ? jit_.find(finish_, 0) : nullptr;
    return code != nullptr ? code(&cursor) : InterpretedVerdicts::finish(cursor);
  }

  void mark_lines(Cursor& cursor, Bytes text, runtime::LineResults results) const override {
    auto* const code = jit_.find(mark_lines_, share(text.size, true));
    return code != nullptr ? code(&cursor, text.data, text.size, results.marks, results.rules)
                           : InterpretedVerdicts::mark_lines(cursor, text, results);
  }

  bool map_states(Bytes text, u8* targets) const override {
    auto* const code = uses(*plan(), Part::shuffle) ? jit_.find(map_states_, text.size) : nullptr;
    return code != nullptr ? code(text.data, text.size, targets)
                           : InterpretedVerdicts::map_states(text, targets);
  }

 private:
  std::size_t share(std::size_t bytes, bool are_lines) const {
    return cost::engine_share(*plan(), bytes, are_lines);
  }

  LazyJit jit_;
  // Whether a call takes memory, which compiled code would not free after an exception.
  bool needs_cursor_ = uses(*plan(), Part::lazy) || uses(*plan(), Part::machine) ||
                       uses(*plan(), Part::bimachine) || !runtime::Workspace::is_local(plan());
  EntryPoint<Verdict(const u8*, std::size_t)> recognize_{"api_recognize"};
  EntryPoint<Verdict(Cursor*, const u8*, std::size_t)> recognize_with_{"jit_recognize"};
  EntryPoint<std::size_t(Cursor*, const u8*, std::size_t)> count_lines_{"jit_count_lines"};
  EntryPoint<void(Cursor*, const u8*, std::size_t)> feed_{"jit_feed"};
  EntryPoint<Verdict(Cursor*)> finish_{"jit_finish"};
  EntryPoint<void(Cursor*, const u8*, std::size_t, u64*, runtime::u32*)> mark_lines_{
      "jit_mark_lines"};
  EntryPoint<bool(const u8*, std::size_t, u8*)> map_states_{"jit_map_states"};
};

class JitAnnotations final : public InterpretedAnnotations {
 public:
  JitAnnotations(Plan packed, runtime::Isa isa, Threshold threshold)
      : InterpretedAnnotations(std::move(packed), isa), jit_(*plan(), threshold) {}

  void annotate_symbols(Cursor& cursor, Bytes symbols, Track& track) const override {
    auto* const code = jit_.find(annotate_symbols_, symbols.size);
    return code != nullptr ? code(&cursor, symbols.data, symbols.size, &track)
                           : InterpretedAnnotations::annotate_symbols(cursor, symbols, track);
  }

  Verdict check(Cursor& cursor, Bytes word, const u8* bits) const override {
    auto* const code = jit_.find(check_, word.size);
    return code != nullptr ? code(&cursor, word.data, word.size, bits)
                           : InterpretedAnnotations::check(cursor, word, bits);
  }

 private:
  LazyJit jit_;
  EntryPoint<void(Cursor*, const u8*, std::size_t, Track*)> annotate_symbols_{
      "jit_annotate_symbols"};
  EntryPoint<Verdict(Cursor*, const u8*, std::size_t, const u8*)> check_{"jit_check"};
};

template <class Kernels, class Jit, class Interpreter>
std::unique_ptr<Kernels> make_kernels(Plan plan, Backend backend, runtime::Isa isa) {
  std::optional<std::size_t> threshold;
  if (backend == Backend::jit) {
    threshold = 0;
  } else if (backend == Backend::automatic && has_llvm()) {
    threshold = cost::jit_threshold(plan);
  }
  // The sparse engine makes its table as it runs, so there is nothing to specialise it to.
  // Nor is there for a search that this process does itself.
  if (threshold && plan.engine != Engine::sparse && !plan.search) {
    return std::make_unique<Jit>(std::move(plan), isa,
                                 Threshold{*threshold, backend == Backend::jit});
  }
  return std::make_unique<Interpreter>(std::move(plan), isa);
}

}  // namespace

LoadedPlan::LoadedPlan(Plan plan, runtime::Isa isa)
    : plan_(std::move(plan)),
      instance_{plan_,
                {isa, &shelf_, nullptr, plan_.search.get(), check_cancel, runtime::out_of_memory,
                 plan_.tables.get()}} {}

LoadedPlan::~LoadedPlan() {
  for (void* const cache : shelf_.slots[0]) {
    uses(plan_, Part::sparse) ? runtime::free_caches(static_cast<runtime::SubsetCaches*>(cache))
                              : std::free(cache);
  }
  while (auto* const cache = shelf_.take<runtime::BimachineCache>()) {
    free_cache(cache);
  }
}

std::unique_ptr<runtime::VerdictKernels> verdict_kernels(Plan plan, Backend backend,
                                                         runtime::Isa isa) {
  return make_kernels<runtime::VerdictKernels, JitVerdicts, InterpretedVerdicts>(std::move(plan),
                                                                                 backend, isa);
}

std::unique_ptr<runtime::AnnotationKernels> annotation_kernels(Plan plan, Backend backend,
                                                               runtime::Isa isa) {
  return make_kernels<runtime::AnnotationKernels, JitAnnotations, InterpretedAnnotations>(
      std::move(plan), backend, isa);
}

}  // namespace boustro
