#include "cli/progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <chrono>
#include <cstdio>

namespace boustro::cli {

Progress::Progress(const Budget& budget) : budget_(budget) {
  if (isatty(STDERR_FILENO) != 0) {
    thread_ = std::thread([this] { show_until_stopped(); });
  }
}

Progress::~Progress() {
  stop();
}

void Progress::describe(std::string activity) {
  const std::lock_guard lock(mutex_);
  activity_ = std::move(activity);
}

void Progress::stop() {
  interrupt([&] { stopped_ = true; });
  stop_signal_.notify_one();
  if (thread_.joinable()) {
    thread_.join();
  }
}

void Progress::wipe() {
  if (visible_) {
    std::fputs("\r\033[K", stderr);
    visible_ = false;
  }
}

void Progress::show_until_stopped() {
  using namespace std::chrono_literals;
  const auto start = std::chrono::steady_clock::now();
  std::unique_lock lock(mutex_);
  for (auto pause = 1000ms; !stop_signal_.wait_for(lock, pause, [&] { return stopped_; });
       pause = 250ms) {
    const char* stage = budget_.stage();
    const std::string activity = activity_.empty()
                                     ? fmt::format("{}, {}", stage != nullptr ? stage : "working",
                                                   format_bytes(budget_.used()))
                                     : activity_;
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    std::fputs(fmt::format("\r\033[K{} ({:.0f} s)", activity, elapsed.count()).c_str(), stderr);
    visible_ = true;
  }
}

}  // namespace boustro::cli
