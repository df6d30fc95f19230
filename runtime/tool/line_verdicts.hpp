// The verdicts on a batch of lines, as two bits for each line end.
#pragma once

#include <string>
#include <vector>

#include "runtime/io/lines.hpp"
#include "runtime/tool/foreign.hpp"

namespace boustro::runtime {

class LineVerdicts {
 public:
  LineVerdicts(const VerdictKernels& kernels, Cursor& cursor, bool raw)
      : kernels_(kernels), cursor_(cursor), raw_(raw) {}
  LineVerdicts(const LineVerdicts&) = delete;
  LineVerdicts& operator=(const LineVerdicts&) = delete;
  ~LineVerdicts() { std::free(rules_.data); }

  // The lines that fill about one batch, so that every pass over them finds them in the cache.
  static std::string_view first_batch(std::string_view lines) {
    return lines.substr(0, lines.find('\n', smaller(line_batch, lines.size()) - 1) + 1);
  }

  void judge(std::string_view lines) {
    if (uses(*kernels_.plan(), Part::rules)) {
      rules_.require_room(lines.size());
    }
    if (raw_ || lines.find('\r') == std::string_view::npos) {
      return mark(lines);
    }
    stripped_.clear();
    for_each_line(lines, [&](std::string_view line) {
      stripped_.append(word_on(line, false)).push_back('\n');
    });
    mark(stripped_);
    move_results(lines);
  }

  Span<u64> accepted() const { return {accepted_.data(), accepted_.size()}; }
  Span<u64> invalid() const { return {invalid_.data(), invalid_.size()}; }

  bool is_raw() const { return raw_; }

  // The first rule that holds, or 0.
  u32 rule_at(size_t line_end) const {
    if (!has_bit(accepted_.data(), line_end)) {
      return 0;
    }
    return rules_.data != nullptr ? rules_.data[line_end] : 1;
  }

  Verdict at(size_t line_end) const {
    if (has_bit(accepted_.data(), line_end)) {
      return Verdict::accept;
    }
    return has_bit(invalid_.data(), line_end) ? Verdict::invalid : Verdict::reject;
  }

 private:
  void mark(std::string_view lines) {
    const Instance* plan = kernels_.plan();
    accepted_.resize(words_for(lines.size()));
    invalid_.assign(accepted_.size(), 0);
    kernels_.mark_lines(cursor_, as_bytes(lines), {accepted_.data(), rules_.data});
    for_each_foreign_line(plan, as_bytes(lines),
                          [&](size_t end) { set_bit(invalid_.data(), end); });
    if (has_decoder(*plan)) {
      for_each_line(lines, [&](std::string_view line) {
        const auto end = end_of(line, lines);
        if (!has_bit(accepted_.data(), end) && !count_letters(*plan, line)) {
          set_bit(invalid_.data(), end);
        }
      });
    }
  }

  // From the line ends of the copy without CRs to those of the original.
  // A line end never moves left, so going from the last line overwrites nothing that is still
  // needed.
  void move_results(std::string_view lines) {
    accepted_.resize(words_for(lines.size()));
    invalid_.resize(accepted_.size());
    for (size_t from = stripped_.size(), to = lines.size(); from < to;) {
      --from;
      --to;
      if (move_bit(accepted_.data(), from, to) && rules_.data != nullptr) {
        rules_.data[to] = rules_.data[from];
      }
      move_bit(invalid_.data(), from, to);
      const size_t start = from == 0 ? 0 : stripped_.rfind('\n', from - 1) + 1;
      to -= from - start + (to > 0 && lines[to - 1] == '\r' ? 1 : 0);
      from = start;
    }
  }

  static bool move_bit(u64* marks, size_t from, size_t to) {
    const bool is_set = has_bit(marks, from);
    if (is_set) {
      clear_bit(marks, from);
      set_bit(marks, to);
    }
    return is_set;
  }

  const VerdictKernels& kernels_;
  Cursor& cursor_;
  bool raw_;
  std::string stripped_;
  std::vector<u64> accepted_;
  std::vector<u64> invalid_;
  Growing<u32> rules_;  // by line end, and mostly never touched
};

}  // namespace boustro::runtime
