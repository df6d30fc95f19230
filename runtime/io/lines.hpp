// Cuts an input into runs of complete lines.
#pragma once

#include <cstring>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "runtime/io/input.hpp"
#include "runtime/io/text.hpp"

namespace boustro::runtime {

// Honours a byte-order mark: drops it, and turns UTF-16 into UTF-8.
class TextInput {
 public:
  TextInput(Input& input, bool raw) : input_(input), started_(raw) {}

  std::string_view next() {
    std::string_view chunk = started_ ? input_.next() : read_mark();
    while (utf16_ && !chunk.empty()) {
      text_ = utf16_->decode(chunk);
      if (!text_.empty()) {
        return text_;
      }
      chunk = input_.next();
    }
    if (utf16_ && utf16_->is_cut()) {
      throw Failure(printable(input_.name()) + " ends in the middle of a UTF-16 character");
    }
    return chunk;
  }

 private:
  // A pipe may deliver the mark in pieces, but a short first line must not wait for more.
  static bool may_grow_into_mark(std::string_view start) {
    return start == "\xEF" || start == "\xEF\xBB" || start == "\xFF" || start == "\xFE";
  }

  std::string_view read_mark() {
    started_ = true;
    std::string_view chunk = input_.next();
    for (bool more = true; more && may_grow_into_mark(chunk); chunk = start_) {
      start_ = std::string(chunk);
      const std::string_view added = input_.next();
      start_ += added;
      more = !added.empty();
    }
    if (has_utf32_mark(chunk)) {
      throw Failure(printable(input_.name()) + " is in UTF-32; save it as UTF-8, or pass --raw");
    }
    utf16_ = Utf16Decoder::for_mark(chunk);
    const size_t mark = chunk.substr(0, 3) == utf8_mark ? 3 : (utf16_ ? 2 : 0);
    return mark > 0 && mark == chunk.size() ? input_.next() : chunk.substr(mark);
  }

  Input& input_;
  bool started_;
  std::optional<Utf16Decoder> utf16_;
  std::string start_;
  std::string text_;
};

inline bool warn_if_compressed(const Input& input, std::string_view start) {
  const char* const program = compressor_of(start);
  if (program != nullptr) {
    report(printable(input.name()) + ": warning: it " + describe_compressed(program) +
           ", and --raw accepts it as it is");
  }
  return program != nullptr;
}

// The word on a line, which is given without its LF.
inline std::string_view word_on(std::string_view line, bool raw) {
  return !raw && !line.empty() && line.back() == '\r' ? line.substr(0, line.size() - 1) : line;
}

class LineConsumer {
 public:
  virtual ~LineConsumer() = default;
  // Each line ends in LF. Unless `raw`, a CR before it belongs to the line end.
  virtual void take_lines(std::string_view lines, bool raw) = 0;
  // A consumer that need not keep a line gets a long one in pieces, without its line end.
  virtual bool takes_pieces() const { return false; }
  virtual void take_piece(std::string_view /*piece*/, bool /*is_last*/) {}
  virtual bool wants_more() const { return true; }
};

class LineSplitter {
 public:
  LineSplitter(LineConsumer& consumer, bool raw) : consumer_(consumer), raw_(raw) {}

  void read(Input& input) {
    TextInput text(input, raw_);
    for (bool is_first = true; consumer_.wants_more();) {
      const std::string_view chunk = text.next();
      if (chunk.empty()) {
        break;
      }
      if (std::exchange(is_first, false) && !raw_) {
        warn_of_start(input, chunk);
      }
      split(chunk);
    }
    input.release();
    if (is_open() && consumer_.wants_more()) {
      // No LF follows, so a CR is a letter.
      close_line(true);
    }
  }

 private:
  static constexpr size_t longest_kept = size_t{1} << 20;

  // Judged by the start of the input. A last CR may belong to a CRLF.
  static bool ends_lines_in_cr(std::string_view text) {
    text = text.substr(0, longest_kept);
    return text.find('\n') == std::string_view::npos && text.find('\r') < text.size() - 1;
  }

  static void warn_of_start(const Input& input, std::string_view start) {
    if (!warn_if_compressed(input, start) && ends_lines_in_cr(start)) {
      report(printable(input.name()) +
             ": warning: lines end in LF or CRLF, so a CR alone is a letter here; `tr '\\r' "
             "'\\n'` converts such a list, and --raw accepts it");
    }
  }

  bool is_open() const { return in_pieces_ || !open_line_.empty(); }

  void split(std::string_view chunk) {
    const size_t first_end = chunk.find('\n');
    if (first_end == std::string_view::npos) {
      return extend_line(chunk);
    }
    if (is_open()) {
      extend_line(chunk.substr(0, first_end));
      close_line(raw_);
      chunk.remove_prefix(first_end + 1);
    }
    const size_t complete = chunk.rfind('\n') + 1;
    consumer_.take_lines(chunk.substr(0, complete), raw_);
    extend_line(chunk.substr(complete));
  }

  void extend_line(std::string_view more) {
    if (more.empty() || !consumer_.takes_pieces() ||
        (!in_pieces_ && open_line_.size() + more.size() < longest_kept)) {
      open_line_ += more;
      return;
    }
    // The last byte waits, as it may be the CR of a line end.
    consumer_.take_piece(open_line_, false);
    consumer_.take_piece(more.substr(0, more.size() - 1), false);
    open_line_ = more.back();
    in_pieces_ = true;
  }

  void close_line(bool raw) {
    if (in_pieces_) {
      consumer_.take_piece(word_on(open_line_, raw), true);
    } else {
      open_line_ += '\n';
      consumer_.take_lines(open_line_, raw);
    }
    open_line_.clear();
    in_pieces_ = false;
  }

  LineConsumer& consumer_;
  bool raw_;
  std::string open_line_;
  bool in_pieces_ = false;
};

inline u64 count_line_ends(std::string_view text) {
  using Lanes = signed char __attribute__((vector_size(16)));
  u64 count = 0;
  while (text.size() >= sizeof(Lanes)) {
    Lanes sums = {};
    for (int round = 0; round < 127 && text.size() >= sizeof(Lanes); ++round) {
      Lanes bytes;
      std::memcpy(&bytes, text.data(), sizeof bytes);
      sums -= bytes == '\n';
      text.remove_prefix(sizeof bytes);
    }
    for (size_t lane = 0; lane < sizeof(Lanes); ++lane) {
      count += static_cast<u64>(sums[lane]);
    }
  }
  return count + static_cast<u64>(std::count(text.begin(), text.end(), '\n'));
}

// Calls `visit` with each of the lines, without its LF.
template <class Visit>
void for_each_line(std::string_view lines, Visit visit) {
  for (size_t at = 0, end = 0; (end = lines.find('\n', at)) != std::string_view::npos;
       at = end + 1) {
    visit(lines.substr(at, end - at));
  }
}

// Where the LF of one of the lines is.
inline size_t end_of(std::string_view line, std::string_view lines) {
  return static_cast<size_t>(line.data() - lines.data()) + line.size();
}

}  // namespace boustro::runtime
