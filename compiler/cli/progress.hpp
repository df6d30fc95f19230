// A line on the terminal that shows what is going on, once work has taken over a second.
#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

#include "support/limits.hpp"

namespace boustro::cli {

// Does nothing unless standard error is a terminal.
class Progress {
 public:
  explicit Progress(const Budget& budget);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  // Takes the place of the budget's stage.
  void describe(std::string activity);
  // Wipes the line and ends the display. Call it before printing.
  void stop();

  // Runs `print` with the line wiped.
  template <class Print>
  void interrupt(Print print) {
    const std::lock_guard lock(mutex_);
    wipe();
    print();
  }

 private:
  void show_until_stopped();
  void wipe();

  const Budget& budget_;
  std::mutex mutex_;
  std::condition_variable stop_signal_;
  std::string activity_;
  bool stopped_ = false;
  bool visible_ = false;
  std::thread thread_;
};

}  // namespace boustro::cli
