// Pay as you go. Most patterns in a program see a few short words, for which tables and a filter
// would take far longer to build than they save. So a call starts on the first rung, which makes
// states as the text asks for them. It climbs to the top when the time spent there would have paid
// for that, which is the usual answer to the ski rental problem.
#pragma once

#include <atomic>
#include <chrono>
#include <memory>
#include <string_view>

#include "driver/compilation.hpp"
#include "support/fork.hpp"

namespace boustro {

// Threads may share one. While one climbs, the others go on with the first rung.
class Ladder {
 public:
  // The mutex guards the compilation, and the caller holds it or has no other threads.
  Ladder(const Compilation& compilation, Call call, ForkSafeMutex& mutex);

  // Builds it if need be.
  const runtime::VerdictKernels& top();

  // Returns work(kernels).
  template <class Work>
  auto on_word(std::string_view word, Work work) {
    if (const runtime::VerdictKernels* const kernels = top_.load(std::memory_order_acquire)) {
      return work(*kernels);
    }
    if (word.size() > longest_piece || !should_stay(word.size(), {})) {
      return work(top());
    }
    const Clock::time_point start = Clock::now();
    const auto result = work(*first_);
    charge(start);
    return result;
  }

  // Calls work(kernels, lines) for consecutive pieces of the text, which hold whole lines.
  template <class Work>
  void on_lines(std::string_view text, Work work) {
    for (Clock::duration pace = {}; const std::size_t length = next_piece(text, pace);) {
      const Clock::time_point start = Clock::now();
      work(*first_, text.substr(0, length));
      pace = charge(start) / longest_piece;
      text.remove_prefix(length);
    }
    if (!text.empty()) {
      work(top(), text);
    }
  }

 private:
  using Clock = std::chrono::steady_clock;

  // A byte may cost the first rung a step of every state, so it gets little between two decisions.
  static constexpr std::size_t longest_piece = 16384;

  // Adds the time since then to what the first rung has taken, and returns it.
  Clock::duration charge(Clock::time_point start);
  // Whether the first rung should read on, with so many bytes to come. If not, this has climbed.
  bool should_stay(std::size_t bytes, Clock::duration pace);
  // How much of the text the first rung should read next.
  std::size_t next_piece(std::string_view text, Clock::duration pace);
  // The caller holds the mutex.
  void climb();

  const Compilation& compilation_;
  Call call_;
  ForkSafeMutex& mutex_;
  std::unique_ptr<runtime::VerdictKernels> first_;
  std::unique_ptr<runtime::VerdictKernels> built_;
  std::atomic<const runtime::VerdictKernels*> top_ = nullptr;
  Clock::duration price_ = {};  // of the top
  std::atomic<Clock::rep> spent_ = 0;
};

}  // namespace boustro
