// A way to end a long call early. <boustro/boustro.hpp> includes this.
#pragma once

#include <atomic>
#include <functional>
#include <memory>

namespace boustro {

/// Put a handle in the options, and keep a copy. Once that is requested, calls that have it throw
/// boustro::Cancelled, mostly within a tenth of a second. A short call may finish all the same.
///
///   boustro::Options options;
///   options.cancel = boustro::Cancel::create();
///   std::thread timer([cancel = options.cancel] { sleep(1); cancel.request(); });
///   auto recognizer = boustro::jit(automaton, options);
class Cancel {
 public:
  /// An empty handle never cancels.
  Cancel() = default;

  /// The thread that makes a long call also asks `should_stop`, some tens of times a second.
  static Cancel create(std::function<bool()> should_stop = nullptr) {
    Cancel handle;
    handle.state_ = std::make_shared<State>();
    handle.state_->should_stop = std::move(should_stop);
    return handle;
  }

  /// Any thread may call these two, and so may a signal handler.
  void request() const { set(true); }
  void reset() const { set(false); }

  bool is_requested() const {
    return state_ && (state_->is_set || (state_->should_stop && state_->should_stop()));
  }

  explicit operator bool() const { return state_ != nullptr; }

 private:
  struct State {
    std::atomic<bool> is_set = false;
    std::function<bool()> should_stop;
  };

  void set(bool value) const {
    if (state_) {
      state_->is_set = value;
    }
  }

  std::shared_ptr<State> state_;
};

}  // namespace boustro
