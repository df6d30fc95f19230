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

  // The lines that fill about one batch, so that every pass over them finds them in the cache.
  static std::string_view first_batch(std::string_view lines) {
    return lines.substr(0, lines.find('\n', smaller(line_batch, lines.size()) - 1) + 1);
  }

  void judge(std::string_view lines) {
    if (raw_ || lines.find('\r') == std::string_view::npos) {
      return mark(lines);
    }
    stripped_.clear();
    for_each_line(lines, [&](std::string_view line) {
      stripped_.append(word_on(line, false)).push_back('\n');
    });
    mark(stripped_);
    move_marks(lines, accepted_);
    move_marks(lines, invalid_);
  }

  Span<u64> accepted() const { return {accepted_.data(), accepted_.size()}; }
  Span<u64> invalid() const { return {invalid_.data(), invalid_.size()}; }

  Verdict at(size_t line_end) const {
    if (has_bit(accepted_.data(), line_end)) {
      return Verdict::accept;
    }
    return has_bit(invalid_.data(), line_end) ? Verdict::invalid : Verdict::reject;
  }

 private:
  void mark(std::string_view lines) {
    const Tables* tables = kernels_.tables();
    accepted_.resize(words_for(lines.size()));
    invalid_.assign(accepted_.size(), 0);
    kernels_.mark_lines(cursor_, as_bytes(lines), accepted_.data());
    for_each_foreign_line(tables, as_bytes(lines),
                          [&](size_t end) { set_bit(invalid_.data(), end); });
    if (has_decoder(*tables)) {
      for_each_line(lines, [&](std::string_view line) {
        const auto end = end_of(line, lines);
        if (!has_bit(accepted_.data(), end) && !count_letters(*tables, line)) {
          set_bit(invalid_.data(), end);
        }
      });
    }
  }

  // From the line ends of the copy without CRs to those of the original.
  void move_marks(std::string_view lines, std::vector<u64>& marks) const {
    std::vector<u64> moved(words_for(lines.size()));
    size_t from = 0;
    for_each_line(lines, [&](std::string_view line) {
      from += word_on(line, false).size();
      if (has_bit(marks.data(), from++)) {
        set_bit(moved.data(), end_of(line, lines));
      }
    });
    marks = std::move(moved);
  }

  const VerdictKernels& kernels_;
  Cursor& cursor_;
  bool raw_;
  std::string stripped_;
  std::vector<u64> accepted_;
  std::vector<u64> invalid_;
};

}  // namespace boustro::runtime
