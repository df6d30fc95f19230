#include "machine/search.hpp"

#include <utility>

#include "support/interner.hpp"

namespace boustro {
namespace {

// The window never slides back, so the search holds one window's configurations at a time. Within
// a window, hp gives the head's position, and a configuration is just a state of the control.
class Search {
 public:
  Search(const Interpreter& interpreter, Tape tape) : interpreter_(interpreter), tape_(tape) {}

  Outcomes run(Allowance& allowance) {
    const Control start = interpreter_.start();
    const auto block = static_cast<std::size_t>(start[hp]);
    add(next_window_, start, 1);
    for (std::size_t first_cell = 1; next_window_.size() > 0; first_cell += block) {
      window_ = std::exchange(next_window_, {});
      for (std::size_t done = 0; done < window_.size(); ++done) {
        const Control control = interpreter_.unpack(window_[done]);
        expand(control, first_cell + static_cast<std::size_t>(control[hp]) - block);
        allowance.hold(window_.bytes());
      }
    }
    for (std::size_t done = 0; done < roaming_.size(); ++done) {
      const std::span<const std::uint64_t> words = roaming_[done];
      expand(interpreter_.unpack(words), words.back());
      allowance.hold(roaming_.bytes());
    }
    return outcomes_;
  }

 private:
  void add(Interner<std::uint64_t>& window, const Control& control, std::size_t head) {
    interpreter_.pack(control, words_);
    if (interpreter_.roams(control)) {
      words_.push_back(head);
      roaming_.intern(words_);
    } else {
      window.intern(words_);
    }
  }

  void expand(Control control, std::size_t head) {
    const Cell cell = tape_[head];
    const Value position = control[hp];
    const Event event = interpreter_.run(control, cell);
    outcomes_.accepts = outcomes_.accepts || event == Event::accept;
    outcomes_.rejects = outcomes_.rejects || event == Event::reject;
    if (event == Event::moved_left || event == Event::moved_right) {
      const bool slid = event == Event::moved_right && control[hp] <= position;
      add(slid ? next_window_ : window_, control,
          event == Event::moved_right ? head + 1 : head - 1);
    }
    const std::size_t options = event == Event::choice ? interpreter_.options(control, cell) : 0;
    for (std::size_t option = 0; option < options; ++option) {
      Control chosen = control;
      interpreter_.take(chosen, cell, option);
      add(window_, chosen, head);
    }
  }

  const Interpreter& interpreter_;
  Tape tape_;
  Interner<std::uint64_t> window_;
  Interner<std::uint64_t> next_window_;
  Interner<std::uint64_t> roaming_;  // each with the position of its head
  std::vector<std::uint64_t> words_;
  Outcomes outcomes_;
};

}  // namespace

Outcomes search(const Interpreter& interpreter, Tape tape, Budget& budget) {
  Allowance allowance(budget, "searching the computations of B");
  return Search(interpreter, tape).run(allowance);
}

}  // namespace boustro
