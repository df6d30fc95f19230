// What the commands ask of a back end. The interpreter, the JIT and compiled executables each
// provide these on the same plans and cursors.
#pragma once

#include <string_view>
#include <vector>

#include "runtime/calls/check.hpp"
#include "runtime/calls/classify.hpp"
#include "runtime/calls/mark_lines.hpp"
#include "runtime/calls/resume.hpp"
#include "runtime/calls/stream.hpp"
#include "runtime/engines/bimachine/record.hpp"
#include "runtime/io/failure.hpp"

namespace boustro::runtime {

inline Bytes as_bytes(std::string_view text) {
  return as_bytes(text.data(), text.size());
}

// A cursor for a plan that is known only at run time.
using Workspace = Scratch<const Instance*>;

// Gives an error if the bimachine has kept more of a word than it may.
inline void check_kept_text(const Plan& plan, size_t bytes) {
  if (uses(plan, Part::bimachine) && plan.bimachine->horizon == Bimachine::unbounded &&
      bytes > plan.bimachine->most_kept) {
    throw Failure(
        "a lookahead without a bound makes it keep this word, which passes the memory limit of " +
        std::to_string(plan.bimachine->most_kept) +
        " bytes; --max-memory raises that, and a count such as {0,1000} for * bounds the "
        "lookahead");
  }
}

class Kernels {
 public:
  explicit Kernels(const Instance& instance) : instance_(instance) {}
  virtual ~Kernels() = default;

  const Instance* plan() const { return &instance_; }

 private:
  Instance instance_;
};

class VerdictKernels : public Kernels {
 public:
  using Kernels::Kernels;
  virtual Verdict recognize(Bytes word) const = 0;
  virtual u32 classify(Bytes word) const = 0;
  // The rules of the word that the cursor has read, if the plan tells them apart.
  virtual std::vector<u32> rules(Cursor& cursor) const = 0;
  virtual size_t count_lines(Bytes text) const = 0;
  virtual void feed(Cursor& cursor, Bytes chunk) const = 0;
  virtual Verdict finish(Cursor& cursor) const = 0;
  virtual void mark_lines(Cursor& cursor, Bytes text, LineResults results) const = 0;
  virtual void guess_state(Cursor& cursor, Bytes run_up) const = 0;
  virtual bool map_states(Bytes text, u8* targets) const = 0;
  // The code behind `recognize`, for callers that cannot spare a call. It compiles that now,
  // and gives null if there is none that serves short words without fail.
  virtual Verdict (*native_recognize() const)(const u8*, size_t) { return nullptr; }
};

class AnnotationKernels : public Kernels {
 public:
  using Kernels::Kernels;
  virtual void annotate_symbols(Cursor& cursor, Bytes symbols, Track& track) const = 0;
  virtual Verdict finish(Cursor& cursor, Track& track) const = 0;
  virtual Verdict check(Cursor& cursor, Bytes word, const u8* bits) const = 0;
  virtual bool resume_after_block(Cursor& cursor, const u64* block) const = 0;

  Verdict annotate(Cursor& cursor, Bytes word, Track& track) const {
    reset(plan(), cursor);
    with_symbols(plan(), cursor, word,
                 [&](Bytes symbols) { annotate_symbols(cursor, symbols, track); });
    return finish(cursor, track);
  }
};

template <class PlanRef>
class DirectVerdicts : public VerdictKernels {
 public:
  explicit DirectVerdicts(PlanRef plan) : VerdictKernels({*plan, host(plan)}), plan_(plan) {}

  Verdict recognize(Bytes word) const override { return recognize_word(plan_, word); }
  size_t count_lines(Bytes text) const override { return count_accepted_lines(plan_, text); }
  void feed(Cursor& cursor, Bytes chunk) const override { runtime::feed(plan_, cursor, chunk); }
  Verdict finish(Cursor& cursor) const override { return runtime::finish(plan_, cursor); }

  void mark_lines(Cursor& cursor, Bytes text, LineResults results) const override {
    runtime::mark_lines(plan_, cursor, text, results);
  }

  u32 classify(Bytes word) const override { return classify_word(plan_, word); }

  std::vector<u32> rules(Cursor& cursor) const override {
    std::vector<u32> found;
    for_each_rule(plan_, cursor, [&](u32 rule) { found.push_back(rule); });
    return found;
  }

  void guess_state(Cursor& cursor, Bytes run_up) const override {
    runtime::guess_state(plan_, cursor, run_up);
  }

  bool map_states(Bytes text, u8* targets) const override {
    return runtime::map_states(plan_, text, targets);
  }

 private:
  PlanRef plan_;
};

template <class PlanRef>
class DirectAnnotations : public AnnotationKernels {
 public:
  explicit DirectAnnotations(PlanRef plan) : AnnotationKernels({*plan, host(plan)}), plan_(plan) {}

  void annotate_symbols(Cursor& cursor, Bytes symbols, Track& track) const override {
    runtime::annotate_symbols(plan_, cursor, symbols, track);
  }

  Verdict finish(Cursor& cursor, Track& track) const override {
    return finish_annotating(plan_, cursor, track);
  }

  Verdict check(Cursor& cursor, Bytes word, const u8* bits) const override {
    return check_word(plan_, cursor, word, bits);
  }

  bool resume_after_block(Cursor& cursor, const u64* block) const override {
    return runtime::resume_after_block(plan_, cursor, block);
  }

 private:
  PlanRef plan_;
};

}  // namespace boustro::runtime
